using System.Diagnostics;

namespace Dispatch.Routing;

/// <summary>How much of a budget is spent, from 0 to 1, whether it counts seconds or steps.</summary>
internal sealed class BudgetTracker(SearchBudget budget, CancellationToken cancellation)
{
    /// <summary>A guess, used only until there is a measure.</summary>
    private const double UsualStepsPerSecond = 300_000;

    /// <summary>These take milliseconds and mend the worst of a first plan, so they run even if start-up has used the time.</summary>
    private const int LeastEffort = 1_000;

    private readonly long _started = Stopwatch.GetTimestamp();

    /// <summary>For a thread that has taken so many steps. Its effort counts each of the slowest as several.</summary>
    public double Spent(long steps, long effort) => cancellation.IsCancellationRequested || budget.Iterations <= 0
        ? 1
        : Math.Max(Math.Min(TimeSpent(), (double)effort / LeastEffort), (double)steps / budget.Iterations ?? 0);

    /// <summary>How many steps that thread can expect to take in all.</summary>
    public double ExpectedSteps(long steps) => budget.Seconds is { } seconds
        ? Math.Max(1, steps > 0
            ? steps / Math.Max(TimeSpent(), (double)steps / budget.Iterations ?? 0)
            : Math.Min(seconds * UsualStepsPerSecond, budget.Iterations ?? long.MaxValue))
        : Math.Max(1, budget.Iterations!.Value);

    private double TimeSpent() => budget.Seconds <= 0 ? 1 : Stopwatch.GetElapsedTime(_started).TotalSeconds / budget.Seconds ?? 0;
}
