using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Lotteries;

/// <summary>What a round of the game has come to: enough to publish a day, should time run out.</summary>
/// <param name="Plans">What to draw from. Under a policy other than the lottery, the one chosen plan.</param>
internal sealed record Settlement(int Round, Policy Policy, long ShortestMetres, IReadOnlyList<RoundPlan> Plans)
{
    /// <summary>The plan that drives <see cref="ShortestMetres"/>. The lotteries that release 1.0 stored have none.</summary>
    public RoundPlan? Shortest { get; init; }

    /// <summary>What <see cref="Shortest"/> costs; null unless a vehicle has costs.</summary>
    public double? CheapestCost { get; init; }

    /// <summary>As the solver found it. Against three robbers it states none, and all figures come from the plans.</summary>
    public double? WorstCaseLoss { get; init; }

    public double? LossFloor { get; init; }

    /// <summary>Null unless a lottery is played against robbers who wait for a watch.</summary>
    public RobberFloors? Floors { get; init; }

    public IReadOnlyList<LinkChance>? Attack { get; init; }

    public IReadOnlyList<RoundPlan>? Front { get; init; }

    /// <summary>Those that the plans name; null with no map.</summary>
    public IReadOnlyList<StreetPath>? Paths { get; init; }

    /// <summary>The search had too little time, so the lottery may lose several times what it should.</summary>
    public bool IsThin { get; init; }

    /// <summary>The place in <see cref="Plans"/> that a number from [0, 1) falls on, with the probabilities laid end to end.</summary>
    public int IndexAt(double draw)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(draw is >= 0 and < 1, true, nameof(draw));
        int at = 0;
        for (double reached = Plans[0].Probability; reached <= draw && at < Plans.Count - 1;)
        {
            reached += Plans[++at].Probability;
        }

        return at;
    }

    /// <summary>Null under a policy other than the lottery.</summary>
    public List<LotteryEntry>? TimedLottery(RoundPlanTimer timer) =>
        Policy == Policy.Lottery ? [.. Plans.Select(plan => new LotteryEntry(plan.Probability, timer.Of(plan)))] : null;

    /// <summary>The day's plan for a number from [0, 1), with its times, its figures, and the lottery or front it came from.</summary>
    public DayPlan Pick(PlanningDay day, double draw)
    {
        day = day.With(Paths ?? []);
        var timer = new RoundPlanTimer(day);
        var routes = timer.Of(Plans[IndexAt(draw)]);
        var attack = LinkChance.ByLink(Attack ?? []);
        var lottery = TimedLottery(timer);
        var figures = AmbushFigures.Of(day, routes, lottery);
        var plan = DayPlan.Of(day, routes, UnservedReasons.Explain(day, routes), ShortestMetres) with
        {
            WorstCaseLoss = WorstCaseLoss ?? (lottery is null ? null : figures.LossTo(Robber.Link)),
            LossFloor = LossFloor,
            CheapestCost = CheapestCost,
            Robbers = Floors is null ? null : [.. figures.Robbers.Select(Floors.AddTo)],
            Lottery = lottery,
            Attack = Attack?.Select(
                chance => new AttackEntry(day.Network.IdAt(chance.From), day.Network.IdAt(chance.To), chance.Probability))
                .ToList(),
            Front = Front?.Select(point => PointOf(timer.Of(point))).ToList(),
        };
        return plan.With(figures);

        FrontPoint PointOf(IReadOnlyList<Route> driven)
        {
            var walk = PlanWalk.Of(day, driven);
            return new(walk.Metres, LinkLoss.Risk(day.Saw, attack, walk.Legs), driven);
        }
    }
}
