using Dispatch.Routing.Problems;
using Dispatch.Routing.Scans;
using Dispatch.Routing.Strategy;

namespace Dispatch.Routing;

/// <summary>Finds the plan that ranks first: fewest sites unserved, then fewest waivers, then smallest miss, then fewest metres.</summary>
internal static class RouteSearch
{
    private const double LeastSecondsToWarmUp = 0.5;

    /// <summary>Returns the best plan so far if cancelled. It is never worse than <paramref name="start"/>.</summary>
    public static Solution Solve(
        RoutingProblem problem, SearchBudget budget, Solution? start = null, CancellationToken cancellation = default) =>
        Solve(problem, budget, start, Scan.Widest, cancellation).Best;

    internal static (Solution Best, long Steps) Solve(
        RoutingProblem problem, SearchBudget budget, Solution? start, ScanWidth width, CancellationToken cancellation)
    {
        if (budget is { Seconds: null, Iterations: null } or { Threads: < 1 })
        {
            throw new ArgumentException("A search needs a thread, and a limit in seconds or iterations.", nameof(budget));
        }

        var tracker = new BudgetTracker(budget, cancellation);
        var random = new SplitMix64((ulong)budget.Seed);
        var threads = new SearchThread[budget.Threads];
        for (int at = 0; at < threads.Length; at++)
        {
            threads[at] = new(problem, tracker, random.Fork(), width);
        }

        var best = Completed(start ?? problem.Evaluate([])!);
        if (problem.Sites.Length == 0 || problem.Vans.Length == 0)
        {
            return (best, 0);
        }

        bool crosses = GeneticSearch.Suits(problem, threads[0].ExpectedSteps);
        if (crosses && budget is { Seconds: >= LeastSecondsToWarmUp, Iterations: null })
        {
            threads[0].WarmUp(best.Routes);
        }

        best = crosses ? new GeneticSearch(problem, threads).Run(best) : RegionalAnnealing.Run(problem, threads, best);
        return (Completed(best), threads.Sum(thread => thread.Steps));

        Solution Completed(Solution plan)
        {
            var routes = plan.Routes.EditableCopy();
            threads[0].Complete(routes);
            return problem.Evaluate(routes)!;
        }
    }
}
