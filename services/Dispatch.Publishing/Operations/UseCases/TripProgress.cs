using Dispatch.Domain;

namespace Dispatch.Publishing;

internal enum TripState
{
    Planned,
    Acknowledged,
    OnTheRoad,
    Returned,
    OutOfService,
}

internal enum StopState
{
    Planned,
    Done,
    Failed,
}

/// <param name="Planned">Null for a stop that was made though a later version dropped it.</param>
internal sealed record StopProgress(
    string Site, ClockTime? Planned, decimal Deliver, decimal Collect, bool Pinned, StopState State, ClockTime? Start, decimal? Delivered,
    decimal? Collected, IReadOnlyList<string>? Seals, string? ReceivedBy, string? Failed)
{
    public static StopState StateOf(CrewReport? report) =>
        report is null ? StopState.Planned : report.Failed is null ? StopState.Done : StopState.Failed;

    public static StopProgress Of(TripLog log, TripStop stop)
    {
        var report = log.Said(ReportKind.Stop, stop.Site);
        return new(
            stop.Site, log.Plan.Stops.FirstOrDefault(planned => planned.Site == stop.Site)?.Start, stop.Deliver(), stop.Collect(),
            stop.Pinned,
            StateOf(report), report?.Time, report?.Delivered, report?.Collected, report?.Seals, report?.ReceivedBy, report?.Failed);
    }
}

/// <param name="Version">The day's version in which the trip last changed.</param>
/// <param name="Stops">In the order in which they were made.</param>
internal sealed record TripProgress(
    string Vehicle, int Trip, int Version, TripState State, bool Acknowledged, IReadOnlyList<string> Crew, ClockTime Depart,
    ClockTime? Departed,
    ClockTime Return, ClockTime? Returned, int LateMinutes, IReadOnlyList<StopProgress> Stops, CashCount Cash)
{
    public static TripProgress Of(PublishedDay day, TripLog log)
    {
        var (plan, returned) = (log.Plan, log.Said(ReportKind.Return)?.Time);
        var state = plan.Abandoned ? TripState.OutOfService
            : returned is not null ? TripState.Returned
            : log.Reports.Count > 0 ? TripState.OnTheRoad
            : log.IsAcknowledged() ? TripState.Acknowledged
            : TripState.Planned;
        return new(
            plan.Vehicle, plan.Number, log.Version, state, log.IsAcknowledged(), log.Crew, plan.Depart,
            log.Said(ReportKind.Departure)?.Time,
            plan.Return, returned, OperationsAgenda.LateSeconds(day, log) / 60, [.. log.Stops(day.Clock).Select(stop => StopProgress.Of(log, stop))],
            log.Cash());
    }
}
