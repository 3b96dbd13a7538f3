using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Planning.Analyses;
using Dispatch.Planning.Rounds;

namespace Dispatch.App.Analyses;

/// <summary>How one way of planning fared against the watchers.</summary>
/// <param name="ThinDays">How many of its lotteries had too little search.</param>
internal sealed record WatchedCarrier(
    string Name, int Days, double MeanMetres, double MeanWaivers, Takes Takes, IReadOnlyList<RealTakes> Real, int ThinDays);

/// <summary>Plans the same demands day after day in four ways, each against its own history, while robbers watch.</summary>
internal static class WatchersTest
{
    /// <summary>Once cancelled it reports the days that were finished, if any. The lottery comes last.</summary>
    public static List<WatchedCarrier> Run(
        PlanningDay first, int days, PlanningBudget budget, Action<string> report, CancellationToken cancellation)
    {
        var unruled = first.Under(Policy.Shortest, first.Network.Rules with { MaxLinkRepeats = 0, VisitGapMinutes = 0 });
        var repeated = LocalRounds.Play(unruled, budget, cancellation);
        var random = new Random(budget.Seed);
        Settlement Play(PlanningDay day, PlanningBudget allowed) => LocalRounds.Play(day, allowed, cancellation);
        Settlement PlayOnce(PlanningDay day, PlanningBudget allowed) => OneShotGame.Play(day, allowed, cancellation);
        Carrier[] carriers =
        [
            new("repeat the shortest plan", unruled, (_, _) => repeated, random),
            new("shortest under the rules", first.Under(Policy.Shortest), Play, random),
            new("one-shot game", first.Under(Policy.Compromise), PlayOnce, random),
            new("lottery", first.Under(Policy.Lottery), Play, random),
        ];
        for (int day = 0; day <= days; day++)
        {
            var settlements = Array.ConvertAll(carriers, carrier => carrier.Settle(budget with { Seed = random.Next() }));
            if (cancellation.IsCancellationRequested)
            {
                break;
            }

            foreach (var (carrier, settled) in carriers.Zip(settlements))
            {
                carrier.Drive(settled);
            }

            report(day == 0 ? "the robbers have had a first look" : $"day {day} of {days}");
        }

        return [.. carriers.Select(carrier => carrier.Result()).OfType<WatchedCarrier>()];
    }

    private sealed class Carrier(string name, PlanningDay today, Func<PlanningDay, PlanningBudget, Settlement> settle, Random random)
    {
        private readonly Watchers _watchers = new(random);
        private readonly List<(long Metres, int Waivers, bool IsThin)> _driven = [];

        public Settlement Settle(PlanningBudget budget) => settle(today, budget);

        // History has no dates, so the same date serves for every day, and no weekend or holiday gets in the way.
        public void Drive(Settlement settled)
        {
            var plan = settled.Pick(today, random.NextDouble());
            _watchers.Watch(today, settled, plan);
            _driven.Add((plan.Metres, plan.Waivers.Count, settled.IsThin));
            today = today.Under(today.Network.Policy, history: today.History.After(today.Network.Vault.Id, plan.Routes));
        }

        public WatchedCarrier? Result()
        {
            var struck = _driven.Skip(1).ToList();
            return struck.Count == 0 ? null : new(
                name, struck.Count, struck.Average(day => day.Metres), struck.Average(day => day.Waivers), _watchers.Mean, _watchers.Real,
                struck.Count(day => day.IsThin));
        }
    }
}
