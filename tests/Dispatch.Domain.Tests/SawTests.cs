using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;

namespace Dispatch.Domain.Tests;

public class SawTests
{
    private static readonly Network Network = new DayBuilder().Site("A").Site("B").Build().Network;

    private static Saw With(params Criterion[] criteria) => new(Network with { Criteria = criteria });

    private static Criterion ByPlace(double weight, bool raisesRisk, params (string Id, double Value)[] values) =>
        new("criterion", weight, raisesRisk) { Places = values.ToDictionary() };

    [Fact]
    public void With_no_criteria_every_robbery_succeeds() => With().Success(new(0, 1)).ShouldBe(1);

    [Fact]
    public void Shares_of_the_largest_link_are_weighed_by_direction()
    {
        var saw = With(ByPlace(3, true, ("V", 10), ("A", 30), ("B", 50)), ByPlace(1, false, ("V", 4), ("A", 0), ("B", 4)));

        saw.Success(new(0, 1)).ShouldBe((0.75 * 20 / 40) + (0.25 * (1 - (2.0 / 4))), 1e-12);
        saw.Success(new(0, 2)).ShouldBe(0.75 * 30 / 40, 1e-12);
    }

    [Fact]
    public void A_place_with_no_value_takes_the_riskiest() =>
        With(ByPlace(1, false, ("V", 2), ("A", 6))).Success(new(0, 2)).ShouldBe(1 - (2.0 / 4), 1e-12);

    [Fact]
    public void A_matrix_is_scaled_without_its_diagonal() =>
        With(new Criterion("criterion", 1, true) { Links = [99, 2, 4, 8, 99, 1, 1, 1, 99] }).Success(new(0, 2)).ShouldBe(0.5);
}
