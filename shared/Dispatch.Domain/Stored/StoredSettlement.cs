using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Stored;

/// <summary>The lottery that a draw is made from. The audit reads it again to recompute that draw, however old it is.</summary>
internal sealed record StoredSettlement(
    int Round, Policy Policy, long ShortestMetres, IReadOnlyList<StoredRoundPlan> Plans, StoredRoundPlan? Shortest = null,
    double? CheapestCost = null, double? WorstCaseLoss = null, double? LossFloor = null, StoredFloors? Floors = null,
    IReadOnlyList<StoredLinkChance>? Attack = null, IReadOnlyList<StoredRoundPlan>? Front = null, IReadOnlyList<StreetPath>? Paths = null,
    bool IsThin = false) : IStoredForm<StoredSettlement, Settlement>
{
    public static StoredSettlement Of(Settlement value) =>
        new(value.Round, value.Policy, value.ShortestMetres, [.. value.Plans.Select(StoredRoundPlan.Of)])
        {
            Shortest = value.Shortest is { } shortest ? StoredRoundPlan.Of(shortest) : null,
            CheapestCost = value.CheapestCost,
            WorstCaseLoss = value.WorstCaseLoss,
            LossFloor = value.LossFloor,
            Floors = value.Floors is { } floors ? new(floors.Kerb, floors.Street) : null,
            Attack = value.Attack?.Select(chance => new StoredLinkChance(chance.From, chance.To, chance.Probability)).ToList(),
            Front = value.Front?.Select(StoredRoundPlan.Of).ToList(),
            Paths = value.Paths,
            IsThin = value.IsThin,
        };

    public Settlement Restore() => new(Round, Policy, ShortestMetres, [.. Plans.Select(plan => plan.Restore())])
    {
        Shortest = Shortest?.Restore(),
        CheapestCost = CheapestCost,
        WorstCaseLoss = WorstCaseLoss,
        LossFloor = LossFloor,
        Floors = Floors is null ? null : new(Floors.Kerb, Floors.Street),
        Attack = Attack?.Select(chance => new LinkChance(chance.From, chance.To, chance.Probability)).ToList(),
        Front = Front?.Select(plan => plan.Restore()).ToList(),
        Paths = Paths,
        IsThin = IsThin,
    };
}

/// <summary>Only a settlement's plans take this form. Those that the rounds hand on are thrown away when the planning ends.</summary>
internal sealed record StoredRoundPlan(IReadOnlyList<int[]> Routes, double Probability = 0, IReadOnlyList<StoredRouteTimes?>? Times = null)
{
    public static StoredRoundPlan Of(RoundPlan value) =>
        new(value.Routes, value.Probability, value.Times?.Select(times => times is null ? null : StoredRouteTimes.Of(times)).ToList());

    public RoundPlan Restore() => new(Routes, Probability) { Times = Times?.Select(times => times?.Restore()).ToList() };
}

internal sealed record StoredRouteTimes(int Departs, int[] Starts, int[]? Paths = null, int[]? Pauses = null)
{
    public static StoredRouteTimes Of(RouteTimes value) => new(value.Departs, value.Starts, value.Paths, value.Pauses);

    public RouteTimes Restore() => new(Departs, Starts, Paths) { Pauses = Pauses };
}

internal sealed record StoredFloors(double Kerb, double? Street = null);

internal sealed record StoredLinkChance(int From, int To, double Probability);

internal sealed record StoredStreetPath(string From, string To, int Metres, int Seconds, string Line)
    : IStoredForm<StoredStreetPath, StreetPath>
{
    public static StoredStreetPath Of(StreetPath value) => new(value.From, value.To, value.Metres, value.Seconds, value.Line);

    public StreetPath Restore() => new(From, To, Metres, Seconds, Line);
}
