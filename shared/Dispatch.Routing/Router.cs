namespace Dispatch.Routing;

/// <summary>Finds the plan that ranks first: fewest sites unserved, then fewest waivers, then smallest miss, then fewest metres.</summary>
internal static class Router
{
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

        var (meter, dice) = (new Meter(budget, cancellation), new Dice((ulong)budget.Seed));
        Worker[] workers = [.. Enumerable.Range(0, budget.Threads).Select(_ => new Worker(problem, meter, dice.Fork(), width))];
        var best = Completed(start ?? problem.Evaluate([])!);
        if (problem.Sites.Length == 0 || problem.Vans.Length == 0)
        {
            return (best, 0);
        }

        best = RegionPicker.IsOneRegion(problem) ? new Breeding(problem, workers).Run(best) : RegionalAnnealing.Run(problem, workers, best);
        return (Completed(best), workers.Sum(worker => worker.Steps));

        Solution Completed(Solution plan)
        {
            int[][] routes = [.. plan.Routes];
            workers[0].Complete(routes);
            return problem.Evaluate(routes)!;
        }
    }
}
