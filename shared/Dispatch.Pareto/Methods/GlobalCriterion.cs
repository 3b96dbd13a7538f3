using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Methods;

/// <summary>Finds the plan nearest the ideal among all plans, where <see cref="Compromise"/> chooses among those of a front.</summary>
internal static class GlobalCriterion
{
    // Among plans at one distance, this small weight on the sum picks an efficient one.
    private const double TieBreak = 1e-5;
    private const int MostTangents = 30;

    /// <returns>Whether the nearest plan of the team's findings is proven to be the nearest of all.</returns>
    public static bool Solve<TPlan>(SolverTeam<TPlan> team, ObjectiveRanges ranges, LpMetric metric, Cutoff cutoff)
    {
        int objectives = ranges.Ideal.Length;
        var sum = Subproblem.Unlimited([.. Enumerable.Range(0, objectives).Select(k => 1 / ranges.Width(k))]);
        var largest = Subproblem.Unlimited([.. sum.Weights.Select(weight => TieBreak * weight)]) with
        {
            Planes = [.. Enumerable.Range(0, objectives).Select(k => Tangent(Subproblem.Least(k, objectives).Weights, ranges))],
        };
        return metric == LpMetric.L2
            ? ByTangents(team, largest, ranges, cutoff)
            : team.Sweep([metric == LpMetric.L1 ? sum : largest], cutoff);
    }

    // Kelley's cutting planes: the straight-line distance lies above each of its tangents,
    // so a plan that is best on the tangents and no farther than they say is the nearest.
    private static bool ByTangents<TPlan>(SolverTeam<TPlan> team, Subproblem subproblem, ObjectiveRanges ranges, Cutoff cutoff)
    {
        for (int tangents = 0; tangents < MostTangents && team.Ask(subproblem, cutoff.Share(0.3)) is { } best; tangents++)
        {
            double distance = Compromise.Distance(best.Objectives, ranges, LpMetric.L2);
            if (subproblem.Planes.Max(plane => plane.Height(best.Objectives)) >= subproblem.BoundThatProves(distance))
            {
                return team.Findings.Settles(subproblem);
            }

            double[] direction = [.. ranges.Scale(best.Objectives).Select(value => Math.Max(0, value) / distance)];
            subproblem = subproblem with { Planes = [.. subproblem.Planes, Tangent(direction, ranges)] };
        }

        return false;
    }

    private static Plane Tangent(double[] direction, ObjectiveRanges ranges)
    {
        double[] slopes = [.. direction.Select((share, k) => share / ranges.Width(k))];
        return new(slopes, -Subproblem.Dot(slopes, ranges.Ideal));
    }
}
