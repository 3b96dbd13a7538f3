using System.Diagnostics;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Planning.Ambush;
using Dispatch.Planning.Fronts;
using Dispatch.Planning.Links;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Rounds;

/// <summary>Optimization's side of a day's rounds.</summary>
internal static class RoundPlanner
{
    // Only saves time: a day that is seen again need not be compiled again.
    private static readonly ConditionalWeakTable<PlanningDay, RoutingProblem> Compiled = [];

    /// <summary>Searches for as long as the order allows. Once cancelled, it returns what it has found.</summary>
    public static Proposal Propose(PlanningDay day, SearchOrder order, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var budget = order.Budget;
        var problem = Compiled.GetOrAdd(day, RoutingProblem.Of);
        var shortest = order.Shortest is null ? null : problem.SolutionOf(FleetPlan.Of(order.Shortest));
        if (order.Goal == SearchGoal.Shortest || shortest is null)
        {
            double? seconds = budget.Seconds is { } all ? Math.Max(1e-3, all - clock.Elapsed.TotalSeconds) : null;
            var searchBudget = new SearchBudget(seconds, budget.Iterations, budget.Threads, SeedOf(order, 0));
            var solution = RouteSearch.Solve(problem, searchBudget, shortest, cancellation);
            return new(order.Round, order.Worker, solution.Routes.ToRoundPlan(), Strategies.None);
        }

        var others = Enumerable.Range(1, budget.Threads - 1)
            .Select(thread =>
                Task.Factory.StartNew(() => Search(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
            .ToList();
        List<(Solution Shortest, Strategies Game)> found = [Search(0), .. others.Select(thread => thread.GetAwaiter().GetResult())];
        var best = found.Select(one => one.Shortest).Aggregate((holder, next) => next.IsBetterThan(holder) ? next : holder);
        var peers = found.Where(one => one.Shortest.IsPeerOf(best)).Select(one => one.Game);
        return new(order.Round, order.Worker, best.Routes.ToRoundPlan(), Strategies.Mean([.. peers]));

        (Solution, Strategies) Search(int thread)
        {
            var allowance = new Allowance(budget, clock, cancellation);
            int seed = SeedOf(order, thread);
            if (order.Goal == SearchGoal.Front)
            {
                return new FrontSearch(day, problem, shortest, seed).Run(order, allowance);
            }

            return day.Network.PlaysAmbush
                ? AmbushRound.Search(day, problem, shortest, order, thread, seed, allowance)
                : new LotterySearch(day, problem, shortest, seed).Run(order, allowance);
        }
    }

    // Not HashCode.Combine, which differs from process to process.
    private static int SeedOf(SearchOrder order, int thread) =>
        unchecked((((((order.Budget.Seed * 1_000_003) + order.Round) * 1_009) + order.Worker) * 257) + thread) & int.MaxValue;
}
