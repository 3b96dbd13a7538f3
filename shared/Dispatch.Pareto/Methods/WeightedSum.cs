using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Methods;

/// <summary>Minimises weighted sums of the objectives, each scaled by its range. It finds only the convex parts of a front.</summary>
internal static class WeightedSum
{
    // An objective with no weight at all could be left needlessly bad.
    private const double LeastWeight = 1e-4;

    public static Subproblem Of(IReadOnlyList<double> weights, ObjectiveRanges ranges) =>
        Subproblem.Unlimited([.. weights.Select((weight, k) => Math.Max(LeastWeight, weight / weights.Sum()) / ranges.Width(k))]);

    /// <summary>Solves for every way to share a number of equal parts of weight among the objectives.</summary>
    /// <returns>Whether all are settled.</returns>
    public static bool Sweep<TPlan>(SolverTeam<TPlan> team, ObjectiveRanges ranges, int parts, Cutoff cutoff) =>
        team.Sweep([.. Shares(parts, ranges.Ideal.Length).Select(weights => Of(weights, ranges))], cutoff);

    private static IEnumerable<double[]> Shares(int parts, int objectives) => objectives == 1
        ? [[parts]]
        : Enumerable.Range(0, parts + 1)
            .SelectMany(first => Shares(parts - first, objectives - 1).Select(rest => (double[])[first, .. rest]));
}
