using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;

namespace Dispatch.Planning.Tests;

public class StreetSuccessTests
{
    private static readonly Network Network = TinyDay.Even(vans: 1, 100, 100).Network;
    private static readonly Position BySite = Network.PositionAt(1);
    private static readonly Position Corner = new(50.01, 10.01);
    private static readonly Position Junction = new(50.02, 10.01);

    private static readonly Criterion Robberies = new("robberies", 1, RaisesRisk: true)
    {
        Places = new Dictionary<string, double> { ["V"] = 0, ["S1"] = 2, ["S2"] = 0 },
        Points = new(PointMeasure.Count, 250, [BySite, BySite, Corner, Junction, Junction, Junction]),
    };

    [Fact]
    public void Points_are_measured_at_the_piece_against_the_largest_at_any_place()
    {
        var saw = new Saw(Network with { Criteria = [Robberies] });

        new[] { Corner, Junction, new(50.03, 10.01) }.Select(saw.StreetSuccess).ShouldBe([0.5, 1, 0]);
        saw.KerbSuccess(1).ShouldBe(1);
    }

    [Fact]
    public void A_criterion_with_no_points_is_the_nearest_place_s_beside_one_that_has_them()
    {
        var police = Robberies with { Name = "police", Weight = 3, RaisesRisk = false, Points = null };

        new Saw(Network with { Criteria = [Robberies with { Points = null }] }).StreetSuccess(Corner).ShouldBe(1);
        new Saw(Network with { Criteria = [Robberies, police] }).StreetSuccess(Corner).ShouldBe(0.25 * 0.5);
        new Saw(Network with { Criteria = [Robberies, police] }).StreetSuccess(new(50.03, 10.02)).ShouldBe(0.75);
    }
}
