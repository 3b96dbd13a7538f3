using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Methods;

/// <summary>The lexicographic extremes of a front: each objective at its least, then the others in their order.</summary>
/// <param name="Rows">One for each objective.</param>
/// <param name="IsProven">Whether every stage of every row was settled.</param>
internal sealed record PayoffTable(IReadOnlyList<double[]> Rows, bool IsProven)
{
    // The later objectives of a row move a long way for a small change in the first, so each stage is solved to the end.
    private const double Gap = 1e-7;

    public ObjectiveRanges Ranges => ObjectiveRanges.Of(Rows);

    /// <returns>Null if no plan was found.</returns>
    public static PayoffTable? Solve<TPlan>(SolverTeam<TPlan> team, int objectives, Cutoff cutoff)
    {
        var rows = new Solution<TPlan>?[objectives];
        int settled = 0;
        team.Each(objectives, (thread, first) =>
        {
            var rowCutoff = cutoff.Share(1 / Math.Ceiling((objectives - first) / (double)team.Threads));
            double[] limits = Subproblem.Least(first, objectives).Limits;
            foreach (var (stage, k) in Enumerable.Range(0, objectives).OrderBy(k => k != first).Index())
            {
                var subproblem = Least(k, objectives) with { Limits = [.. limits] };
                rows[first] = team.Ask(thread, subproblem, rowCutoff.Share(stage == objectives - 1 ? 1 : 0.6));
                if (rows[first] is not { } best)
                {
                    return;
                }

                Interlocked.Add(ref settled, team.Findings.Settles(subproblem with { Gap = Subproblem.ProvenGap }) ? 1 : 0);
                limits[k] = best.Objectives[k];
            }
        });

        // Short of time, one row may have found what another was looking for.
        var front = team.Findings.Front();
        return front.Count == 0 ? null
            : new([.. rows.Select((row, k) => Extreme(front, k, row).Objectives)], settled == objectives * objectives);
    }

    /// <summary>
    /// With three objectives, the front can be worse in the third than any extreme is: all may have it at 0.
    /// This widens the ranges by the best plans under a few limits on the second objective alone.
    /// </summary>
    public static ObjectiveRanges Widened<TPlan>(SolverTeam<TPlan> team, ObjectiveRanges ranges, Cutoff cutoff)
    {
        var least = EpsilonConstraint.WithSlackReward(ranges);
        double[] shares = [0.75, 0.5, 0.25];
        Subproblem[] probes = [.. shares.Select(share => least with
        {
            Limits = [.. least.Limits.Select((limit, k) => k == 1 ? ranges.Ideal[1] + (share * ranges.Width(1)) : limit)],
        })];
        team.Each(probes.Length, (thread, i) => team.Ask(thread, probes[i], cutoff.Share((double)team.Threads / (probes.Length + 1 - i))));
        var found = probes.Select(team.Findings.Best).OfType<Solution<TPlan>>();
        return ObjectiveRanges.Of([ranges.Ideal, ranges.Nadir, .. found.Select(solution => solution.Objectives)]);
    }

    private static Subproblem Least(int objective, int objectives) => Subproblem.Least(objective, objectives) with { Gap = Gap };

    private static Solution<TPlan> Extreme<TPlan>(IReadOnlyList<Solution<TPlan>> front, int objective, Solution<TPlan>? row)
    {
        var least = front.MinBy(solution => solution.Objectives[objective])!;
        return row is not null && Dominance.Covers([row.Objectives[objective]], [least.Objectives[objective]], Gap) ? row : least;
    }
}
