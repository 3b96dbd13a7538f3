using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

internal sealed record GetProgress(DayPath Day, Caller Caller) : IRequest<DayProgress>
{
    internal sealed class Handler(Journal<VaultBook> journal, IClock clock) : IRequestHandler<GetProgress, DayProgress>
    {
        public async Task<DayProgress> Handle(GetProgress request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var state = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
            if (request.Caller.Role == Role.Auditor && clock.GetCurrentInstant() < state?.Closed.Times.Closes)
            {
                throw new RefusedException(Refusal.Conflict("withheld", "An auditor sees a day's progress once the vault has closed."));
            }

            var (status, day) = (state?.Status ?? DayStatus.Open, PublishedDay.Of(state));
            var planning = (state?.Alerts ?? []).Select(alert => new DayAlert(alert.Kind, alert.Detail, Open: !state!.IsFinished()));
            return day is null
                ? new(request.Day.Date, status, [.. planning], [], [], [])
                : new(day.Date, status, [.. planning, .. DayAlerts.Of(day)], [.. day.Log.Live().Select(log => TripProgresses.Of(day, log))],
                    [.. day.Log.Trips.SelectMany(log => log.Breaches)], day.Log.Leftovers?.Demands
                        ?? [], day.Log.Version, day.Log.Pending?.Version);
        }
    }
}

internal static class DayAlerts
{
    public static IEnumerable<DayAlert> Of(PublishedDay day) =>
    [
        .. day.Log.Pending is { } change
            ? [new DayAlert("change-waiting", $"Version {change.Version} waits for an approver.", Open: true)]
            : Array.Empty<DayAlert>(),
        .. day.Log.Trips.SelectMany(log => log.Alerts.Select(alert =>
            new DayAlert(alert.Kind, alert.Detail, OperationsAgenda.Holds(day, log, alert), alert.Vehicle, alert.Trip))),
        .. day.Log.Trips.Where(log => log.Cash().Difference is not (null or 0)).Select(log => new DayAlert(
            "cash-difference",
            $"The cash of {log.Plan.Vehicle} does not add up{(log.Cash().UnreportedStops > 0 ? ", and some stops are not reported" : "")}.",
            Open: true, log.Plan.Vehicle, log.Plan.Number)),
        .. day.Log.Trips.Where(log => log.Said(ReportKind.Return) is { Returned: null }).Select(log => new DayAlert(
            "cash-not-counted", $"{log.Plan.Vehicle} is back, and has not reported the cash that it returned.",
            Open: true, log.Plan.Vehicle, log.Plan.Number)),
        .. day.Log.Trips.Where(log => IsStranded(day, log)).Select(log => new DayAlert(
            "cash-not-counted", $"{log.Plan.Vehicle} went out of service on the road, and its cash is not reported back.", Open: true,
            log.Plan.Vehicle, log.Plan.Number)),
        .. day.Log.Trips.SelectMany(log => ServedTwice(day, log)),
        .. day.Log.LateBreaches.Select(breach => new DayAlert(
            "history-changed",
            $"By later news of an earlier day, the leg from {breach.From} to {breach.To} breaks {DomainJson.NameOf(breach.Rule)}.",
            Open: true, breach.Vehicle)),
    ];

    // While its re-plan waits for an approver, only the waiting change knows that the van had left.
    private static bool IsStranded(PublishedDay day, TripLog log) =>
        day.Log.VansOut.Contains(log.Plan.Vehicle) && log.Said(ReportKind.Return) is null
        && (log.Plan.HasLeft() || log.Reports.Count > 0
            || day.Log.Pending?.Changed.Any(trip => trip.Key() == log.Plan.Key() && trip.HasLeft()) is true);

    // A crew that was offline has made a stop that was moved meanwhile. The alert is for the trip that it was moved to.
    private static IEnumerable<DayAlert> ServedTwice(PublishedDay day, TripLog first) =>
        from made in first.Dropped
        where first.Said(ReportKind.Stop, made.Site) is { Failed: null }
        from second in day.Log.Trips
        where second.Plan.Key() != first.Plan.Key()
        from again in second.Outcomes()
        where again.Stop.Site == made.Site && again.Report?.Failed is null
            && (again.Stop.Jobs.Intersect(made.Jobs).Any() || (again.Stop.Jobs.Count == 0 && again.Report?.Delivered > 0))
        select new DayAlert(
            "served-twice",
            $"{first.Plan.Vehicle} has served {made.Site}, and {second.Plan.Vehicle} "
                + (again.Report is null ? "is still to serve the same demand." : "has served the same demand."),
            Open: true, second.Plan.Vehicle, second.Plan.Number);
}
