using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Plans;

namespace Dispatch.Benchmarks;

internal static class CheckedPlans
{
    /// <summary>No figure counts unless its plan passes the check.</summary>
    public static IReadOnlyList<DayPlan> Of(Scenario scenario, IReadOnlyList<DayPlan> plans) =>
        PlanFileChecker.Check(scenario, plans).SelectMany(day => day.Faults).FirstOrDefault() is { } fault
            ? throw new InvalidOperationException($"A plan fails its check: {fault}")
            : plans;
}
