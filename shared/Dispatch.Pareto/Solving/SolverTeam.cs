using System.Runtime.ExceptionServices;

namespace Dispatch.Pareto.Solving;

/// <summary>One solver a thread, sharing their findings. A subproblem that the findings settle is never solved.</summary>
internal sealed class SolverTeam<TPlan>(Func<int, IScalarSolver<TPlan>> createSolver, int threads, Findings<TPlan> findings) : IDisposable
{
    // Many subproblems are settled by their neighbours, so while many wait, each may take more than an even share of the time.
    private const double SharesEach = 2;

    private readonly IScalarSolver<TPlan>?[] _solvers = new IScalarSolver<TPlan>?[threads];

    public Findings<TPlan> Findings => findings;

    /// <summary>The best plan known once the subproblem is settled or the time is up.</summary>
    public Solution<TPlan>? Ask(Subproblem subproblem, Cutoff cutoff) => Ask(0, subproblem, cutoff);

    /// <summary>
    /// Takes the subproblems in order, each on the first thread that is free. It comes back to those left open
    /// while there is time, unless the solvers gave up by themselves and found nothing new.
    /// </summary>
    /// <returns>Whether all are settled.</returns>
    public bool Sweep(IReadOnlyList<Subproblem> subproblems, Cutoff cutoff)
    {
        bool worthAnotherPass = true;
        while (worthAnotherPass && !cutoff.HasPassed)
        {
            int advances = findings.Advances, cutShort = 0;
            var unsettled = subproblems.Where(subproblem => !findings.Settles(subproblem)).ToList();
            Each(unsettled.Count, (thread, i) =>
            {
                if (!findings.Settles(unsettled[i]))
                {
                    int open = unsettled.Count - i;
                    var slice = cutoff.Share(Math.Min(SharesEach, 1 + (open / 20.0)) * threads / open);
                    Ask(thread, unsettled[i], slice);
                    Interlocked.Add(ref cutShort, slice.HasPassed ? 1 : 0);
                }
            });
            worthAnotherPass = cutShort > 0 || findings.Advances > advances;
        }

        return subproblems.All(findings.Settles);
    }

    public void Dispose() => Array.ForEach(_solvers, solver => solver?.Dispose());

    internal int Threads => threads;

    internal Solution<TPlan>? Ask(int thread, Subproblem subproblem, Cutoff cutoff)
    {
        if (!findings.Settles(subproblem) && !cutoff.HasPassed)
        {
            var solver = _solvers[thread] ??= createSolver(thread);
            findings.Add(subproblem, solver.Solve(subproblem, findings.Best(subproblem), findings.Floor(subproblem), cutoff));
        }

        return findings.Best(subproblem);
    }

    /// <summary>Runs jobs 0, 1, 2… each on the first thread that is free.</summary>
    internal void Each(int jobs, Action<int, int> run)
    {
        int taken = -1;
        try
        {
            Task.WaitAll(Enumerable.Range(0, Math.Min(threads, jobs)).Select(thread => Task.Factory.StartNew(
                () =>
                {
                    for (int job = Interlocked.Increment(ref taken); job < jobs; job = Interlocked.Increment(ref taken))
                    {
                        run(thread, job);
                    }
                },
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
