using Dispatch.Api.Operations;
using Dispatch.Domain.Duties;
using Dispatch.Platform.Http;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Answers;

internal static class TripProgresses
{
    public static List<TripProgress> Of(PublishedDay day)
    {
        var custody = new CustodyDay(day);
        return [.. day.Log.Live().Select(log => Of(day, log) with { Statements = TripCustodies.StatementsOf(custody, log) })];
    }

    private static TripProgress Of(PublishedDay day, TripLog log) => new(
        log.Plan.Vehicle,
        log.Plan.Number,
        log.Version,
        StateOf(log),
        log.IsAcknowledged(),
        log.Crew,
        log.Plan.Depart,
        Departed: log.Said(ReportKind.Departure)?.Time,
        log.Plan.Return,
        Returned: log.Said(ReportKind.Return)?.Time,
        LateMinutes: OperationsAgenda.LateSeconds(day, log) / 60,
        [.. log.Stops(day.Clock).Select(stop => StopProgresses.Of(log, stop))],
        log.Cash())
    {
        CrewVersion = Precondition.VersionOf(log.Crew),
    };

    private static TripState StateOf(TripLog log) => log switch
    {
        { Plan.Abandoned: true } => TripState.OutOfService,
        _ when log.Said(ReportKind.Return)?.Time is not null => TripState.Returned,
        { Reports.Count: > 0 } => TripState.OnTheRoad,
        _ when log.IsAcknowledged() => TripState.Acknowledged,
        _ => TripState.Planned,
    };
}

internal static class StopProgresses
{
    public static StopState StateOf(CrewReport? report) => report switch
    {
        null => StopState.Planned,
        { Failed: null } => StopState.Done,
        _ => StopState.Failed,
    };

    public static StopProgress Of(TripLog log, TripStop stop)
    {
        var report = log.Said(ReportKind.Stop, stop.Site);
        var planned = log.Plan.Stops.FirstOrDefault(other => other.Site == stop.Site);
        return new(
            stop.Site, planned?.Start, stop.Deliver(), stop.Collect(), stop.Pinned, StateOf(report),
            report?.Time, report?.Delivered, report?.Collected, report?.Seals, report?.ReceivedBy, report?.Failed, stop.BreakMinutes);
    }
}
