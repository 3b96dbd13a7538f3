using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Planning.Game;

namespace Dispatch.Planning.Tests;

public class LossFloorTests
{
    [Fact]
    public void Deliveries_must_leave_the_vault_over_its_links() =>
        LossFloor.Of(TinyDay.Even(vans: 1, 100, 200, 300), [1, 2, 3], waived: false).ShouldBe(200);

    [Fact]
    public void Only_served_sites_count() => LossFloor.Of(TinyDay.Even(vans: 1, 100, 200, 300), [1, 2], waived: false).ShouldBe(150);

    [Fact]
    public void Collections_must_come_back_over_its_links()
    {
        var day = TinyDay.Of(TinyDay.Even(vans: 1, 0, 0).Network, [new("S1", 10, 500), new("S2", 10, 300)]);

        LossFloor.Of(day, [1, 2], waived: false).ShouldBe(400);
    }

    [Fact]
    public void A_site_with_one_way_in_sets_the_floor()
    {
        var network = TinyDay.Network(3, [1000], (from, to) => to == 3 && from != 1 ? Travel.NoRoad : 1000);
        var day = TinyDay.Of(network, [new("S1", 10, 0), new("S2", 10, 0), new("S3", 300, 0)]);

        LossFloor.Of(day, [1, 2, 3], waived: false).ShouldBe(300);
    }

    [Theory]
    [InlineData(false, 300)]
    [InlineData(true, 200)]
    public void A_closed_link_counts_only_when_rules_are_waived(bool waived, double floor)
    {
        var open = TinyDay.Even(vans: 1, 100, 200, 300);
        var day = TinyDay.Of(open.Network with { Rules = new() }, open.Demands, History.None with { Links = [new("V", "S1", 1)] });

        LossFloor.Of(day, [1, 2, 3], waived).ShouldBe(floor);
    }

    [Fact]
    public void A_link_where_no_robbery_succeeds_leaves_no_floor()
    {
        var places = new Dictionary<string, double> { ["V"] = 0, ["S1"] = 0, ["S2"] = 5 };
        var day = TinyDay.Even(vans: 1, 100, 0).With(network => network with { Criteria = [new("crime", 1, true) { Places = places }] });

        LossFloor.Of(day, [1, 2], waived: false).ShouldBe(0);
    }
}
