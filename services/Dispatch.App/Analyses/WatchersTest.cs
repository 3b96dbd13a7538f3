using Dispatch.Domain;
using Dispatch.Planning;

namespace Dispatch.App;

/// <summary>How one way of planning fared against the watchers.</summary>
internal sealed record WatchedCarrier(string Name, int Days, double MeanMetres, double MeanWaivers, Takes Takes);

/// <summary>Plans the same demands day after day in four ways, each against its own history, while robbers watch.</summary>
internal static class WatchersTest
{
    /// <summary>Once cancelled it reports the days that were finished, if any.</summary>
    public static List<WatchedCarrier> Run(
        PlanningDay first, int days, PlanningBudget budget, Action<string> report, CancellationToken cancellation)
    {
        var unruled = first.Under(Policy.Shortest, first.Network.Rules with { MaxLinkRepeats = 0, VisitGapMinutes = 0 });
        var repeated = LocalRounds.Play(unruled, budget, cancellation);
        Carrier[] carriers =
        [
            new("repeat the shortest plan", unruled, (_, _) => repeated),
            new("shortest under the rules", first.Under(Policy.Shortest), (day, allowed) => LocalRounds.Play(day, allowed, cancellation)),
            new("one-shot game", first.Under(Policy.Compromise), (day, allowed) => OneShotGame.Play(day, allowed, cancellation)),
            new("lottery", first.Under(Policy.Lottery), (day, allowed) => LocalRounds.Play(day, allowed, cancellation)),
        ];
        var random = new Random(budget.Seed);
        for (int day = 0; day <= days; day++)
        {
            var plans = Array.ConvertAll(carriers, carrier => carrier.Plan(budget with { Seed = random.Next() }, random.NextDouble()));
            if (cancellation.IsCancellationRequested)
            {
                break;
            }

            foreach (var (carrier, plan) in carriers.Zip(plans))
            {
                carrier.Drive(plan);
            }

            report(day == 0 ? "the robbers have had a first look" : $"day {day} of {days}");
        }

        return [.. carriers.Select(carrier => carrier.Result()).OfType<WatchedCarrier>()];
    }

    private sealed class Carrier(string name, PlanningDay today, Func<PlanningDay, PlanningBudget, Settlement> settle)
    {
        private readonly Watchers _watchers = new();
        private readonly List<(long Metres, int Waivers)> _driven = [];

        public DayPlan Plan(PlanningBudget budget, double draw) => settle(today, budget).Pick(today, draw);

        // History has no dates, so the same date serves for every day, and no weekend or holiday gets in the way.
        public void Drive(DayPlan plan)
        {
            _watchers.Watch(today, plan);
            _driven.Add((plan.Metres, plan.Waivers.Count));
            today = today.Under(today.Network.Policy, history: today.History.After(today.Network.Vault.Id, plan.Routes));
        }

        public WatchedCarrier? Result() => _watchers.Days == 0
            ? null
            : new(name, _watchers.Days, _driven.Skip(1).Average(day => day.Metres),
                _driven.Skip(1).Average(day => day.Waivers), _watchers.Mean);
    }
}
