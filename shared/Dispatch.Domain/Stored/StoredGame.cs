using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Stored;

// What a stored plan says of the game that it was drawn from.

internal sealed record StoredLotteryEntry(double Probability, IReadOnlyList<Route> Routes) : IStoredForm<StoredLotteryEntry, LotteryEntry>
{
    public static StoredLotteryEntry Of(LotteryEntry value) => new(value.Probability, value.Routes);

    public LotteryEntry Restore() => new(Probability, Routes);
}

internal sealed record StoredAttackEntry(string From, string To, double Probability) : IStoredForm<StoredAttackEntry, AttackEntry>
{
    public static StoredAttackEntry Of(AttackEntry value) => new(value.From, value.To, value.Probability);

    public AttackEntry Restore() => new(From, To, Probability);
}

internal sealed record StoredFrontPoint(long Metres, double Risk, IReadOnlyList<Route> Routes) : IStoredForm<StoredFrontPoint, FrontPoint>
{
    public static StoredFrontPoint Of(FrontPoint value) => new(value.Metres, value.Risk, value.Routes);

    public FrontPoint Restore() => new(Metres, Risk, Routes);
}

internal sealed record StoredRobberFigures(
    Robber Robber, double Weight, double Loss, double LossIfKnown, IReadOnlyList<RobberTarget> Targets, double? Floor = null)
    : IStoredForm<StoredRobberFigures, RobberFigures>
{
    public static StoredRobberFigures Of(RobberFigures value) =>
        new(value.Robber, value.Weight, value.Loss, value.LossIfKnown, value.Targets, value.Floor);

    public RobberFigures Restore() => new(Robber, Weight, Loss, LossIfKnown, Targets) { Floor = Floor };
}

internal sealed record StoredRobberTarget(
    double Take, string? Site = null, string? From = null, string? To = null, double? Lat = null, double? Lon = null,
    ClockTime? Watch = null) : IStoredForm<StoredRobberTarget, RobberTarget>
{
    public static StoredRobberTarget Of(RobberTarget value) =>
        new(value.Take, value.Site, value.From, value.To, value.Lat, value.Lon, value.Watch);

    public RobberTarget Restore() => new(Take) { Site = Site, From = From, To = To, Lat = Lat, Lon = Lon, Watch = Watch };
}
