using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Tests;

internal static class Plans
{
    public static Solution Solve(PlanningDay day, long steps = 2_000, int threads = 1, int seed = 1) =>
        RouteSearch.Solve(
            RoutingProblem.Of(day), new(Seconds: null, steps, threads, seed), start: null, TestContext.Current.CancellationToken);

    /// <summary>Times the solution, and holds it and its figures against the checker.</summary>
    public static DayPlan Checked(PlanningDay day, Solution solution, string label = null)
    {
        var routes = new RoundPlanTimer(day).Of(solution.Routes.ToRoundPlan());
        var plan = DayPlan.Of(day, routes, UnservedReasons.Explain(day, routes));
        PlanChecker.Check(day, plan).ShouldBeEmpty(label);
        (solution.Waivers, solution.Unserved.Count).ShouldBe((plan.Waivers.Count, plan.Unserved.Count), label);
        int roundingMetres = day.Network.HasCosts ? routes.Count : 0;
        Math.Abs(solution.Metres - PlanWalk.Of(day, routes).CostedMetres).ShouldBeLessThanOrEqualTo(roundingMetres, label);
        (solution.MissSeconds / 60.0).ShouldBe(plan.Waivers.Sum(waiver => waiver.MissMinutes), 0.01, label);
        return plan;
    }

    public static DayPlan Plan(this DayBuilder builder) => builder.Build() is var day ? Checked(day, Solve(day)) : null;

    public static string[] Orders(this DayPlan plan) =>
        [.. plan.Routes.Select(route => string.Concat(route.Stops.Select(stop => stop.Site))).Order()];

    /// <summary>Stops scattered over a square, with windows and loads but no rule.</summary>
    public static RoutingProblem Plain(int seed, int stops, bool secondsAreMetres = true)
    {
        var random = new Random(seed);
        var points = Enumerable.Range(0, stops + 1).Select(_ => (X: random.Next(1000), Y: random.Next(1000))).ToList();
        int[] metres = [.. points.SelectMany(a => points.Select(b => (int)double.Hypot(a.X - b.X, a.Y - b.Y)))];
        var travel = new Travel(
            stops + 1, metres, secondsAreMetres ? metres : [.. metres.Select(link => link / random.Next(1, 4))], TravelSource.Given);
        var visits = points.Skip(1).Select(_ => random.Next(1_500, 6_000))
            .Select(open => new PlainStop(random.Next(1, 30), new(open, open + random.Next(3_000)), 100));
        return RoutingProblem.Plain(travel, [.. visits], vehicles: stops, capacity: 150, new(0, 12_000));
    }
}
