using Dispatch.App.Solving;
using Dispatch.Domain.Lotteries;
using Dispatch.Formats.Instances;
using Dispatch.Methods.Hybrid;
using Dispatch.Routing;

namespace Dispatch.Benchmarks;

/// <summary>The mean distances that Ghannadpour and Zandiyeh report for Solomon's classes, by their method and by ours.</summary>
internal static class SolomonComparison
{
    // R108 is of class R1.
    public static IEnumerable<MethodRow> Distances(IEnumerable<(string Name, Instance Instance)> instances, PlanningBudget budget) =>
        instances.GroupBy(named => named.Name[..^2], named => named.Instance).Select(group => new MethodRow(
            $"Solomon {group.Key}", "mean distance", "`hybrid-ga`",
            $"{group.Average(instance => Hybrid(instance, budget)):N2}", $"{group.Average(instance => Ours(instance, budget)):N2}"));

    private static double Hybrid(Instance instance, PlanningBudget budget)
    {
        var routes = HybridGa.Shortest(InstanceProblem.LimitsOf(instance, Rounding.Exact), budget.ByTheClock(), default).Routes;
        return Cost(instance, InstanceProblem.Of(instance, Rounding.Exact).Evaluate(routes));
    }

    private static double Ours(Instance instance, PlanningBudget budget) =>
        Cost(instance, RouteSearch.Solve(InstanceProblem.Of(instance, Rounding.Exact), new(budget.Seconds, Seed: budget.Seed)));

    private static double Cost(Instance instance, Solution? solution) => solution is { Unserved.Count: 0 }
        ? instance.Cost(solution.Routes, Rounding.Exact)
        : throw new InvalidOperationException("A solution breaks a limit or leaves a customer out.");
}
