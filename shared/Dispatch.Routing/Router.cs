using System.Diagnostics;

namespace Dispatch.Routing;

public static class Router
{
    public static Solution Solve(RoutingProblem problem, SearchBudget budget, Solution? start = null, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        var annealer = new Annealer(problem, new((ulong)budget.Seed), (ScanWidth)Tune.Get("WIDTH", (int)Scan.Widest));
        annealer.Enter(problem.Sites, Enumerable.Range(0, problem.Vans.Length));
        int[][] routes = [.. (start ?? problem.Evaluate([])!).Routes];
        annealer.Start(routes);
        annealer.Complete();
        double hot = Tune.Get("HOT", 2) * annealer.MeanLinkMetres, cold = Tune.Get("COLD", 0.03) * annealer.MeanLinkMetres;
        for (long steps = 0; !cancellation.IsCancellationRequested; steps += 64)
        {
            double done = Math.Max(clock.Elapsed.TotalSeconds / budget.Seconds ?? 0, (double)steps / budget.Iterations ?? 0);
            if (!(done < 1))
            {
                break;
            }

            annealer.Run(64, hot * Math.Pow(cold / hot, done));
        }

        annealer.WriteBest(routes);
        annealer.Start(routes);
        annealer.Complete();
        annealer.WriteBest(routes);
        return problem.Evaluate(routes)!;
    }
}
