using System.Diagnostics;
using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <summary>What one thread has left of a round's budget.</summary>
internal sealed class Allowance(PlanningBudget budget, Stopwatch clock, CancellationToken cancellation)
{
    // These take milliseconds, so they run even if start-up has used the round's time: a lottery of one plan protects nothing.
    private const int LeastSteps = 1_000;

    private long _steps;

    /// <summary>From 0 to 1, by the limit that is nearer.</summary>
    public double Used => cancellation.IsCancellationRequested
        ? 1
        : Math.Min(1, Math.Max(TimeUsed, _steps / (double?)budget.Iterations ?? 0));

    public bool IsLeft => Used < 1;

    private double TimeUsed => Math.Min(clock.Elapsed.TotalSeconds / budget.Seconds ?? 0, (double)_steps / LeastSteps);

    public void Spend(int steps) => _steps += steps;
}
