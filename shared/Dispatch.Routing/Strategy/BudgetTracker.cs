using System.Diagnostics;

namespace Dispatch.Routing.Strategy;

/// <summary>How much of a budget is spent, from 0 to 1, whether it counts seconds or steps.</summary>
internal sealed class BudgetTracker(SearchBudget budget, CancellationToken cancellation)
{
    /// <summary>A guess, used only until there is a measure.</summary>
    private const double UsualStepsPerSecond = 300_000;

    /// <summary>These take milliseconds and mend the worst of a first plan, so they run even if start-up has used the time.</summary>
    private const int LeastEffort = 1_000;

    private readonly long _started = Stopwatch.GetTimestamp();

    /// <summary>Then the number of steps can only be estimated.</summary>
    public bool IsTimed => budget.Seconds is not null;

    /// <summary>For a thread that has taken so many steps. Its effort counts each of the slowest as several.</summary>
    public double Spent(long steps, long effort)
    {
        if (cancellation.IsCancellationRequested || budget.Iterations <= 0)
        {
            return 1;
        }

        double shareOfLeastEffort = (double)effort / LeastEffort;
        double byTime = Math.Min(ShareOfSeconds(), shareOfLeastEffort);
        return Math.Max(byTime, ShareOfIterations(steps));
    }

    /// <summary>How many steps a thread would take in the whole budget, if it has taken so many in such a share of it.</summary>
    public double ExpectedSteps(long steps, double share)
    {
        if (budget.Seconds is not { } seconds)
        {
            return Math.Max(1, budget.Iterations!.Value);
        }

        double guess = Math.Min(seconds * UsualStepsPerSecond, budget.Iterations ?? long.MaxValue);
        return Math.Max(1, steps > 0 && share > 0 ? steps / share : guess);
    }

    private double ShareOfIterations(long steps) => budget.Iterations is { } iterations ? (double)steps / iterations : 0;

    private double ShareOfSeconds() => budget.Seconds switch
    {
        null => 0,
        <= 0 => 1,
        { } seconds => Stopwatch.GetElapsedTime(_started).TotalSeconds / seconds,
    };
}
