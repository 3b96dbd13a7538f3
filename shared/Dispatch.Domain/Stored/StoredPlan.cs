using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Stored;

/// <summary>Its legs keep the numbers of their paths. The paths' lines are too large to be stored with each plan.</summary>
internal sealed record StoredPlan(
    LocalDate Date, long Metres, long ShortestMetres, IReadOnlyList<Route> Routes, IReadOnlyList<Unserved> Unserved,
    IReadOnlyList<Waiver> Waivers, TravelSource? Travel = null, double? LossIfKnown = null, double? WorstCaseLoss = null,
    double? LossFloor = null, IReadOnlyList<LotteryEntry>? Lottery = null, IReadOnlyList<AttackEntry>? Attack = null,
    IReadOnlyList<FrontPoint>? Front = null, double? AmbushLoss = null, double? AmbushLossIfKnown = null, double? KerbLoss = null,
    double? StreetLoss = null, IReadOnlyList<RobberFigures>? Robbers = null, RobberTarget? Guarded = null, double? Cost = null,
    double? CheapestCost = null)
    : IStoredForm<StoredPlan, DayPlan>
{
    public static StoredPlan Of(DayPlan value) => new(
        value.Date, value.Metres, value.ShortestMetres, value.Routes, value.Unserved, value.Waivers, value.Travel, value.LossIfKnown,
        value.WorstCaseLoss, value.LossFloor, value.Lottery, value.Attack, value.Front, value.AmbushLoss, value.AmbushLossIfKnown,
        value.KerbLoss, value.StreetLoss, value.Robbers, value.Guarded, value.Cost, value.CheapestCost);

    public DayPlan Restore() => new(Date, Metres, ShortestMetres, Routes, Unserved, Waivers)
    {
        Travel = Travel,
        LossIfKnown = LossIfKnown,
        WorstCaseLoss = WorstCaseLoss,
        LossFloor = LossFloor,
        Lottery = Lottery,
        Attack = Attack,
        Front = Front,
        AmbushLoss = AmbushLoss,
        AmbushLossIfKnown = AmbushLossIfKnown,
        KerbLoss = KerbLoss,
        StreetLoss = StreetLoss,
        Robbers = Robbers,
        Guarded = Guarded,
        Cost = Cost,
        CheapestCost = CheapestCost,
    };
}

internal sealed record StoredRoute(
    string Vehicle, ClockTime Depart, IReadOnlyList<RouteStop> Stops, ClockTime Return, int? Trip = null, int? ReturnPath = null)
    : IStoredForm<StoredRoute, Route>
{
    public static StoredRoute Of(Route value) => new(value.Vehicle, value.Depart, value.Stops, value.Return, value.Trip, value.ReturnPath);

    public Route Restore() => new(Vehicle, Depart, Stops, Return) { Trip = Trip, ReturnPath = ReturnPath };
}

internal sealed record StoredRouteStop(string Site, ClockTime Start, int? Path = null, int? BreakMinutes = null)
    : IStoredForm<StoredRouteStop, RouteStop>
{
    public static StoredRouteStop Of(RouteStop value) => new(value.Site, value.Start, value.Path, value.BreakMinutes);

    public RouteStop Restore() => new(Site, Start) { Path = Path, BreakMinutes = BreakMinutes };
}

internal sealed record StoredUnserved(string Site, string Reason, string? Code = null, ReasonArgs? Args = null)
    : IStoredForm<StoredUnserved, Unserved>
{
    public static StoredUnserved Of(Unserved value) => new(value.Site, value.Reason, value.Code, value.Args);

    public Unserved Restore() => new(Site, Reason, Code, Args);
}

internal sealed record StoredWaiver(
    SecurityRule Rule, string? Vehicle = null, string? From = null, string? To = null, double MissMinutes = 0)
    : IStoredForm<StoredWaiver, Waiver>
{
    public static StoredWaiver Of(Waiver value) => new(value.Rule, value.Vehicle, value.From, value.To, value.MissMinutes);

    public Waiver Restore() => new(Rule) { Vehicle = Vehicle, From = From, To = To, MissMinutes = MissMinutes };
}
