using Dispatch.Domain;
using NodaTime;

namespace Dispatch.WebConsole;

internal sealed record DayAlert(string Kind, string Detail, bool Open = true);

internal sealed record PlanFigures(long? Metres, IReadOnlyList<Waiver> Waivers, double? WorstCaseLoss, double? LossIfKnown);

internal sealed record PlanChange(
    string Kind, string Reason, string By, IReadOnlyList<string> Vehicles, PlanFigures? Before, IReadOnlyList<Route>? Replaces);

internal sealed record PlanAnswer(
    LocalDate Date, string Status, IReadOnlyList<DayAlert> Alerts, string? Reason, int? Version, int? PublishedVersion, bool? Provisional,
    long? Metres, long? ShortestMetres, IReadOnlyList<Route>? Routes, IReadOnlyList<Unserved>? Unserved, IReadOnlyList<Waiver>? Waivers,
    double? LossIfKnown, double? WorstCaseLoss, PlanChange? Change)
{
    public bool IsInForce => Status == "published" || PublishedVersion is not null;

    public PlanFigures Figures => new(Metres, Waivers ?? [], WorstCaseLoss, LossIfKnown);
}

internal sealed record StopProgress(
    string Site, string State, ClockTime? Planned, decimal Deliver, decimal Collect, ClockTime? Start, decimal? Delivered,
    decimal? Collected, IReadOnlyList<string>? Seals, string? ReceivedBy, string? Failed);

internal sealed record CashProgress(decimal Loaded, decimal Expected, decimal? Returned, decimal? Difference);

internal sealed record TripProgress(
    string Vehicle, int Trip, string State, ClockTime Depart, ClockTime Return, double LateMinutes,
    IReadOnlyList<StopProgress> Stops, CashProgress Cash);

internal sealed record ProgressAnswer(
    int? Version, IReadOnlyList<DayAlert> Alerts, IReadOnlyList<TripProgress> Trips, IReadOnlyList<Waiver> Breaches);

internal sealed record LinkEnds(string From, string To);

internal sealed record LegRisk(string Vehicle, int Trip, string From, string To, decimal Cash, double Success);

internal sealed record CriterionShare(string Criterion, double Share);

internal sealed record Target(
    string From, string To, double? Probability, double Use, double Success, double Loss, IReadOnlyList<CriterionShare> Why);

internal sealed record CriterionWarning(string Criterion, string Cause);

internal sealed record RiskAnswer(
    int Plans, IReadOnlyList<LegRisk> Legs, IReadOnlyList<LinkEnds> ClosedLinks, IReadOnlyList<Target> Targets,
    IReadOnlyList<CriterionWarning> Warnings);

internal sealed record DaySummary(LocalDate Date, string Status, double? LossIfKnown, double? WorstCaseLoss, double? LossFloor);
