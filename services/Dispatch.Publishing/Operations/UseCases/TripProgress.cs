using Dispatch.Api;
using Dispatch.Domain;

namespace Dispatch.Publishing;

internal static class StopProgresses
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

internal static class TripProgresses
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
            plan.Return, returned, OperationsAgenda.LateSeconds(day, log) / 60, [.. log.Stops(day.Clock).Select(stop => StopProgresses.Of(log, stop))],
            log.Cash());
    }
}
