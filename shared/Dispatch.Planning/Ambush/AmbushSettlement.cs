using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Streets;
using Dispatch.Planning.Game;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Ambush;

/// <summary>Makes a lottery of the searches' pool.</summary>
internal static class AmbushSettlement
{
    // Beside a weight of 1 for each plan of the pool.
    private const double ShortestPlansWeight = 1e-3;

    /// <param name="shortest">A settlement of the shortest plan alone.</param>
    /// <param name="pool">Peers of that plan.</param>
    /// <param name="exactly">Whether to solve the game. If not, the plans stay about equally likely.</param>
    public static Settlement Of(PlanningDay day, Settlement shortest, Strategies pool, bool exactly, TimeSpan? limit)
    {
        // The shortest plan is on offer too, so that the limit on detours can always be met.
        var paths = new PathList(pool.Paths);
        var copies = Peers(day.With(pool.Paths), shortest.Plans[0], pool.Plans).CountBy(plan => plan, new SamePlan()).ToList();
        List<RoundPlan> plans = [.. copies.Select(plan => plan.Key), new QuickestPaths(day, paths).Drive(shortest.Plans[0])];
        double[] weights = [.. copies.Select(plan => (double)plan.Value), ShortestPlansWeight];
        var gauge = new RouteGauge(day.With(paths.Paths));
        var budget = new DetourBudget(
            [.. plans.Select(gauge.CostedMetresOf)], day.Network.Rules.DetourBudgetMetres(gauge.CostedMetresOf(shortest.Plans[0])));
        double[] probabilities = budget.Fit(weights);
        if (exactly)
        {
            probabilities = AmbushSolver.Solve(day.With(paths.Paths), plans, budget, probabilities, limit);
        }

        var used = new PathList();
        List<RoundPlan> lottery =
        [
            .. plans.Zip(probabilities, (plan, probability) => plan with { Probability = probability })
                .Where(plan => plan.Probability > 0)
                .Select(plan => plan.MovedTo(used, paths.Paths)),
        ];
        return shortest with
        {
            Plans = lottery,
            Paths = day.HasStreets ? used.Paths : null,
            Attack = pool.Attack.Count > 0 ? pool.Attack : null,
        };
    }

    // A working day's waivers are not proven fewest, so the search's count of them may differ from the walk's.
    private static IEnumerable<RoundPlan> Peers(PlanningDay day, RoundPlan shortest, IReadOnlyList<RoundPlan> pool)
    {
        var rank = WorkingDayFields.InUse(day.Network, day.Demands).Any() ? new PlanRank(day, shortest) : null;
        return rank is { Waivers: > 0 } ? pool.Where(plan => new PlanRank(day, plan).IsPeerOf(rank)) : pool;
    }

    /// <summary>On a small day the pool holds the same plan many times.</summary>
    private sealed class SamePlan : IEqualityComparer<RoundPlan>
    {
        public bool Equals(RoundPlan? x, RoundPlan? y) => ReferenceEquals(x, y) || NumbersOf(x!).SequenceEqual(NumbersOf(y!));

        public int GetHashCode(RoundPlan obj) => obj.Times!.Aggregate(0, (hash, times) => HashCode.Combine(hash, times?.Starts[^1]));

        private static IEnumerable<int> NumbersOf(RoundPlan plan) => plan.Routes.Zip(plan.Times!, NumbersOf).SelectMany(route => route);

        private static int[] NumbersOf(int[] places, RouteTimes? times) =>
            times is null ? [0] : [places.Length, .. places, times.Departs, .. times.Starts, .. times.Paths ?? [], .. times.Pauses ?? []];
    }
}
