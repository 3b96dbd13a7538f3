using System.Diagnostics;
using Dispatch.Contracts;

namespace Dispatch.Optimization;

/// <summary>What one thread has left of a round's budget.</summary>
internal sealed class Allowance(PlanningBudget budget, Stopwatch clock, CancellationToken cancellation)
{
    private long _steps;

    /// <summary>From 0 to 1, by the limit that is nearer.</summary>
    public double Used => cancellation.IsCancellationRequested
        ? 1
        : Math.Min(1, Math.Max(clock.Elapsed.TotalSeconds / budget.Seconds ?? 0, _steps / (double?)budget.Iterations ?? 0));

    public bool IsLeft => Used < 1;

    public void Spend(int steps) => _steps += steps;
}
