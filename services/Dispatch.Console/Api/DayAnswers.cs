using Dispatch.Domain;
using NodaTime;

namespace Dispatch.WebConsole;

public sealed record DayAlert(string Kind, string Detail, string? Vehicle = null, bool Open = true);

public sealed record PlanChange(string Kind, string Reason, string By, IReadOnlyList<string> Vehicles);

public sealed record PlanAnswer(
    LocalDate Date, string Status, IReadOnlyList<DayAlert> Alerts, string? Reason, int? Version, int? PublishedVersion, bool? Provisional,
    long? Metres, long? ShortestMetres, IReadOnlyList<Route>? Routes, IReadOnlyList<Unserved>? Unserved, IReadOnlyList<Waiver>? Waivers,
    double? LossIfKnown, double? WorstCaseLoss, double? LossFloor, PlanChange? Change)
{
    public bool IsInForce => Status == "published" || PublishedVersion is not null;
}

public sealed record StopProgress(string Site, string State, ClockTime? Start, string? Failed, decimal Deliver, decimal Collect);

public sealed record CashProgress(decimal? Difference);

public sealed record TripProgress(
    string Vehicle, int Trip, string State, double? LateMinutes, IReadOnlyList<StopProgress> Stops, CashProgress? Cash);

public sealed record ProgressAnswer(IReadOnlyList<DayAlert> Alerts, IReadOnlyList<TripProgress> Trips, IReadOnlyList<Waiver>? Breaches);

public sealed record LinkEnds(string From, string To);

public sealed record LegRisk(string Vehicle, int Trip, string From, string To, decimal Cash, double Success);

public sealed record CriterionShare(string Criterion, double Share);

public sealed record Target(
    string From, string To, double? Probability, double Use, double Success, double Loss, IReadOnlyList<CriterionShare> Why);

public sealed record CriterionWarning(string Criterion, string Cause);

public sealed record RiskAnswer(
    int Plans, IReadOnlyList<LegRisk> Legs, IReadOnlyList<LinkEnds> ClosedLinks, IReadOnlyList<Target> Targets,
    IReadOnlyList<CriterionWarning> Warnings);

internal sealed record DaySummary(LocalDate Date, string Status, double? LossIfKnown, double? WorstCaseLoss);
