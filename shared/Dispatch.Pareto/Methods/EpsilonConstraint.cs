using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Methods;

/// <summary>Minimises the first objective at each point of a grid of limits on the others.</summary>
internal static class EpsilonConstraint
{
    // The reward for slack, as a share of the first objective's range. It must outweigh a solver's gap.
    private const double SlackReward = 1e-3;

    /// <summary>
    /// AUGMECON2 (Mavrotas and Florios, 2013). Subtracting a reward for each limit's slack is the same as adding a small weight to
    /// its objective, which keeps weakly efficient plans out. The early exit and the bypass jump both follow from one rule of
    /// <see cref="Findings{TPlan}"/>, which applies them in every direction: a bound proven at one grid point holds at each tighter one.
    /// </summary>
    /// <returns>Whether every grid point is settled.</returns>
    public static bool Augmented<TPlan>(SolverTeam<TPlan> team, ObjectiveRanges ranges, int gridPoints, Cutoff cutoff)
    {
        int objectives = ranges.Ideal.Length;
        var least = WithSlackReward(ranges);
        var cells = Grid(ranges, gridPoints).Select(limits => least with { Limits = limits });

        // An extreme that the payoff table left unproven gets more time, as the grid's points do.
        return team.Sweep([.. cells, .. Enumerable.Range(0, objectives).Select(k => Subproblem.Least(k, objectives))], cutoff);
    }

    /// <summary>
    /// For two objectives, after their extremes: each limit halves the largest box between neighbours on the front,
    /// so the points gather where it bends. Time that is left goes to all those limits again.
    /// </summary>
    public static void Bisecting<TPlan>(SolverTeam<TPlan> team, int limits, Cutoff cutoff)
    {
        var asked = new List<Subproblem> { Subproblem.Least(0, 2) };
        while (asked.Count <= limits && team.Findings.Front() is { Count: > 1 } front && !cutoff.HasPassed)
        {
            var least = WithSlackReward(ObjectiveRanges.Of([.. front.Select(solution => solution.Objectives)]));
            var next = front.Zip(front.Skip(1), (a, b) => Halving(a.Objectives, b.Objectives, asked))
                .OrderByDescending(box => box.Area).Take(team.Threads)
                .Select(box => least with { Limits = [double.PositiveInfinity, box.Limit] }).ToList();
            var slice = cutoff.Share(next.Count / (double)(limits + 1 + team.Threads - asked.Count));
            team.Each(next.Count, (thread, i) => team.Ask(thread, next[i], slice));
            asked.AddRange(next);
        }

        team.Sweep(asked, cutoff);
    }

    /// <summary>The textbook method, as a baseline: every grid point in turn, from nothing.</summary>
    /// <returns>How many grid points were finished before the cut-off.</returns>
    public static int Plain<TPlan>(
        Func<IScalarSolver<TPlan>> createSolver, Findings<TPlan> findings, ObjectiveRanges ranges, int gridPoints, Cutoff cutoff)
    {
        int finished = 0;
        foreach (double[] limits in Grid(ranges, gridPoints).TakeWhile(_ => !cutoff.HasPassed))
        {
            var subproblem = Subproblem.Least(0, limits.Length) with { Limits = limits };
            using var solver = createSolver();
            findings.Add(subproblem, solver.Solve(subproblem, null, double.NegativeInfinity, cutoff));
            finished += cutoff.HasPassed ? 0 : 1;
        }

        return finished;
    }

    /// <summary>Limits from the nadir to the ideal, loosest first. The second objective's limit varies fastest.</summary>
    public static IReadOnlyList<double[]> Grid(ObjectiveRanges ranges, int gridPoints)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(gridPoints, 2);
        double[] Limits(int k) => ranges.Varies(k)
            ? [.. Enumerable.Range(0, gridPoints).Reverse().Select(i => ranges.Ideal[k] + (ranges.Width(k) * i / (gridPoints - 1)))]
            : [ranges.Nadir[k]];

        var outer = Enumerable.Range(2, ranges.Ideal.Length - 2).Aggregate<int, IEnumerable<double[]>>(
            [[]], (tails, k) => tails.SelectMany(tail => Limits(k).Select(limit => (double[])[.. tail, limit])));
        return [.. outer.SelectMany(tail => Limits(1).Select(limit => (double[])[double.PositiveInfinity, limit, .. tail]))];
    }

    internal static Subproblem WithSlackReward(ObjectiveRanges ranges)
    {
        double reward = SlackReward * (ranges.Varies(0) ? ranges.Width(0) : Math.Max(1, Math.Abs(ranges.Ideal[0])));
        return Subproblem.Unlimited([.. ranges.Ideal.Select((_, k) => k == 0 ? 1 : reward * Math.Pow(0.1, k - 1) / ranges.Width(k))]);
    }

    // Below a limit that has been asked already, the box is known to be empty.
    private static (double Area, double Limit) Halving(double[] cheaper, double[] safer, List<Subproblem> asked)
    {
        double low =
            asked.Select(subproblem => subproblem.Limits[1]).Where(limit => limit < cheaper[1] * (1 - 1e-6)).Append(safer[1]).Max();
        return ((safer[0] - cheaper[0]) * (cheaper[1] - low), (low + cheaper[1]) / 2);
    }
}
