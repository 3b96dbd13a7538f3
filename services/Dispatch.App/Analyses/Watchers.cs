using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.App.Analyses;

/// <summary>What robbers with four kinds of knowledge take in a day, with kerb, street and link weighed as in the ambush loss.</summary>
/// <param name="Yesterday">Waits where and when yesterday was richest.</param>
/// <param name="Learner">Waits where and when all days so far were richest, but not on a link that the rules close.</param>
/// <param name="KnowsLottery">Knows today's plans and their probabilities.</param>
/// <param name="KnowsDraw">Knows today's plan.</param>
internal sealed record Takes(double Yesterday, double Learner, double KnowsLottery, double KnowsDraw);

/// <summary>
/// Robbers who watch one carrier day after day. They learn from the plans that are driven. The takes of those who learn are the
/// expectation over each day's draw, which keeps the luck of a few draws out of the means.
/// </summary>
/// <param name="random">Makes the further draws of each day's lottery.</param>
internal sealed class Watchers(Random random)
{
    private readonly Dictionary<Robber, Sightings> _seen = [];
    private readonly Dictionary<Robber, RobberTarget?> _richestYesterday = [];
    private readonly SortedDictionary<Robber, RealTakes> _real = [];
    private readonly List<Takes> _days = [];

    public Takes Mean => new(
        _days.Average(day => day.Yesterday), _days.Average(day => day.Learner),
        _days.Average(day => day.KnowsLottery), _days.Average(day => day.KnowsDraw));

    /// <summary>For each robber, the takes of one who waits at the target that each day's plan reports as the likeliest.</summary>
    public IReadOnlyList<RealTakes> Real => [.. _real.Values];

    /// <summary>On the first day they only look.</summary>
    public void Watch(PlanningDay day, Settlement settled, DayPlan plan)
    {
        day = day.With(plan.Paths ?? []);
        var driven = PlanWalk.Of(day, plan.Routes).Legs;
        if (_seen.Count > 0)
        {
            Strike(day, settled, plan, driven);
        }

        foreach (var spots in Spots.Of(day, [driven]))
        {
            _seen.TryAdd(spots.Robber, new());
            _seen[spots.Robber].Add(spots);
            _richestYesterday[spots.Robber] = spots.Richest([1], count: 1).Select(spots.Describe).FirstOrDefault();
        }
    }

    private static bool IsOpen(PlanningDay day, RobberTarget spot) => spot is not { From: { } from, To: { } to }
        || !day.ClosedLinks.Contains(new(day.Network.PlaceOf(from)!.Value, day.Network.PlaceOf(to)!.Value));

    private void Strike(PlanningDay day, Settlement settled, DayPlan plan, IReadOnlyList<TimedLeg> driven)
    {
        var entries = plan.Lottery ?? [new(1, plan.Routes)];
        var lottery = entries.Select(entry => (entry.Probability, PlanWalk.Of(day, entry.Routes).Legs)).ToList();
        double yesterday = 0;
        double learner = 0;
        foreach (var figures in plan.Robbers!)
        {
            yesterday += figures.Weight * ExpectedAt(_richestYesterday[figures.Robber]);
            learner += figures.Weight * ExpectedAt(_seen[figures.Robber].Richest(day.Clock, spot => IsOpen(day, spot)));

            var informed = figures.Targets is [var likeliest, ..] ? new Stakeout(day, likeliest) : null;
            double[] byPlan = [.. lottery.Select(entry => informed?.TakeFrom(entry.Legs) ?? 0)];
            double[] drawn = [.. Enumerable.Range(0, RealTakes.DrawsADay).Select(_ => byPlan[settled.IndexAt(random.NextDouble())])];
            _real.TryAdd(figures.Robber, new(figures.Robber));
            _real[figures.Robber].Add(figures.Loss, informed?.TakeFrom(driven) ?? 0, drawn);
        }

        _days.Add(new(yesterday, learner, plan.AmbushLoss!.Value, plan.AmbushLossIfKnown!.Value));

        double ExpectedAt(RobberTarget? target)
        {
            var stakeout = target is null ? null : new Stakeout(day, target);
            return lottery.Sum(entry => entry.Probability * (stakeout?.TakeFrom(entry.Legs) ?? 0));
        }
    }
}
