using Dispatch.Domain.Days;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing.Tests;

public class TimedSearchTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    // The days' times lie on a five-minute grid, so nothing is lost by rounding to slots.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_predicted_change_of_cost_is_the_recomputed_one(int seed)
    {
        var (problem, plan, stays, links) = Priced(Town(seed));
        var region = new TimedRegion(problem, stays, links);
        var routes = new TimedRoutes(problem, region, stays);
        region.Enter(plan, problem.Sites[0], sites: 100, _ => true, new((ulong)seed));
        routes.Load(plan);
        int site = routes.StopsOf(0)[0];
        routes.Remove(route: 0, first: 0, count: 1);
        var shortlist = new Insertion[routes.Legs];

        int count = routes.Shortlist(site, shortlist);

        count.ShouldBeGreaterThan(0);
        shortlist.Take(count).Select(insertion => insertion.UntimedCost).ShouldBeInOrder();
        foreach (var (leg, untimedCost) in shortlist.Take(count))
        {
            int route = routes.RouteOf(leg);
            int[] stops = [.. routes.StopsOf(route)];
            float predicted = routes.CostOf(route) + untimedCost + routes.TimedCost(site, leg);

            routes.Insert(site, leg);

            routes.CostOf(route).ShouldBe(predicted, 1e-4 * predicted);
            int[] places = [.. routes.StopsOf(route).ToArray().Select(node => region.Nodes[node].Place)];
            stays.CostOf(places).ShouldBe(predicted, 1e-4 * predicted);
            routes.Replace(route, stops);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_keeps_the_sites_served_and_the_number_of_waivers_on_awkward_days(int seed)
    {
        var (problem, plan, stays, links) = Priced(RandomDay.Of(seed, sites: 12, vans: 4));
        var before = problem.Evaluate(plan);

        new TimedSearch(problem, stays, links, seed).Improve(plan, problem.Sites[0], sites: 100, steps: 200, temperatureMetres: 5000);

        var after = problem.Evaluate(plan).ShouldNotBeNull();
        after.Unserved.ShouldBe(before.Unserved);
        after.Waivers.ShouldBe(before.Waivers);
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        var (problem, plan, stays, links) = Priced(Town(seed: 1));
        var search = new TimedSearch(problem, stays, links, seed: 1);
        long BytesFor(int steps)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            search.Improve(plan, problem.Sites[0], sites: 100, steps, temperatureMetres: 5000);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        BytesFor(1000);

        // Entering a region and writing its routes back cost the same however many steps lie between.
        BytesFor(5000).ShouldBeLessThan(5000);
    }

    // Links of 10 or 15 minutes, so that no insertion shortens a route.
    private static PlanningDay Town(int seed)
    {
        var random = new Random(seed);
        var day = new DayBuilder().Van(200).Van(200).Van(200);
        for (int site = 1; site <= 12; site++)
        {
            day.Site($"S{site}", random.Next(5, 30), random.Next(20), open: $"{random.Next(8, 11)}:00", close: $"{random.Next(13, 16)}:00");
            day.Link($"S{site}", $"S{1 + random.Next(12)}", 15);
        }

        return day.Build();
    }

    private static (RoutingProblem Problem, EditablePlan Plan, StayPrices Stays, LinkPrices Links) Priced(PlanningDay day)
    {
        var random = new Random(1);
        var problem = RoutingProblem.Of(day);
        var links = new LinkPrices(problem.Travel.Places);
        var stays = new StayPrices(problem, new(day.VaultHours, watchSeconds: 1800), links, meanLinkMetres: 5000);
        for (int at = 0; at < stays.PerCash.Length; at++)
        {
            stays.PerCash[at] = 50 * random.NextSingle();
        }

        foreach (int site in problem.Sites)
        {
            links.Add(new(site, site - 1), 20 * random.NextDouble());
        }

        return (problem, RouteSearch.Solve(problem, new(Seconds: null, Iterations: 300)).Routes.EditableCopy(), stays, links);
    }
}
