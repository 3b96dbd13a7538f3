using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Planning.Game;
using Dispatch.Planning.Links;
using Dispatch.Routing;

namespace Dispatch.Planning.Tests;

public class SplicerTests
{
    [Fact]
    public void Each_district_is_driven_the_cheaper_way() =>
        Splice([1000, 1000], [[1, 2], [4, 3]], [[3, 4], [2, 1]]).ShouldBe([[1, 2], [3, 4]]);

    [Fact]
    public void A_route_goes_only_to_a_vehicle_of_its_kind() =>
        Splice([1000, 500], [[1, 2], [4, 3]], [[3, 4], [2, 1]]).ShouldBe([[1, 2], [4, 3]]);

    [Fact]
    public void A_vehicle_at_home_may_take_it() =>
        Splice([1000, 500, 1000], [[1, 2], [4, 3], []], [[3, 4], [2, 1], []]).ShouldBe([[1, 2], [], [3, 4]]);

    // Driving to a higher site is shorter than the way back, and no link has a price yet.
    private static FleetPlan Splice(decimal[] cashLimits, FleetPlan routes, FleetPlan donorRoutes)
    {
        var network = TinyDay.Network(4, cashLimits, (from, to) => from > to && to > 0 ? 2000 : 1000);
        var table = new GameTable(TinyDay.Of(network, [.. network.Sites.Select(site => new Demand(site.Id, 10, 0))]));
        var (plan, donor) = (table.ColumnOf(routes), table.ColumnOf(donorRoutes));
        var game = new SmoothedGame(table, plan, 1e6, [new(plan, 1)], new Dictionary<Link, double>(), 0);
        return new Splicer(network).Splice(game.Priced(plan), [game.Priced(donor)]);
    }
}
