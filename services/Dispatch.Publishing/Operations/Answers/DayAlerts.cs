using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Answers;

/// <summary>A published day's alerts: those that a deadline raised, and those that follow from its state.</summary>
internal static class DayAlerts
{
    public static IEnumerable<DayAlert> Of(PublishedDay day)
    {
        var trips = day.Log.Trips;
        return
        [
            .. WaitingChange(day),
            .. trips.SelectMany(log => log.Alerts.Select(raised => Raised(day, log, raised))),
            .. trips.Where(log => log.Cash().Difference is not (null or 0)).Select(CashDifference),
            .. trips.Where(IsBackUncounted).Select(log => Open(WhyAlerted.CashNotCounted(log.Plan.Vehicle), log)),
            .. trips.Where(log => IsStranded(day, log)).Select(log => Open(WhyAlerted.CashStranded(log.Plan.Vehicle), log)),
            .. trips.SelectMany(log => ServedTwice(day, log)),
            .. day.Log.LateBreaches.Select(breach => Open(WhyAlerted.HistoryChanged(breach.From, breach.To, breach.Rule), breach.Vehicle)),
        ];
    }

    private static DayAlert Open(Reason reason, TripLog log) => Open(reason, log.Plan.Vehicle, log.Plan.Number);

    private static DayAlert Open(Reason reason, string? vehicle = null, int? trip = null) =>
        new(reason.Kind(), reason.Text, Open: true, vehicle, trip, reason.Code, reason.Args);

    private static IEnumerable<DayAlert> WaitingChange(PublishedDay day) =>
        day.Log.Pending is { } change ? [Open(WhyAlerted.ChangeWaiting(change.Version))] : [];

    private static DayAlert Raised(PublishedDay day, TripLog log, TripAlertRaised alert) =>
        new(alert.Kind, alert.Detail, OperationsAgenda.Holds(day, log, alert), alert.Vehicle, alert.Trip, alert.Code, alert.Args);

    private static DayAlert CashDifference(TripLog log)
    {
        var reason = log.Cash().UnreportedStops > 0
            ? WhyAlerted.CashDifferenceWithUnreportedStops(log.Plan.Vehicle)
            : WhyAlerted.CashDifference(log.Plan.Vehicle);
        return Open(reason, log);
    }

    private static bool IsBackUncounted(TripLog log) => log.Said(ReportKind.Return) is { Returned: null };

    private static bool IsStranded(PublishedDay day, TripLog log)
    {
        if (!day.Log.HasBrokenDown(log))
        {
            return false;
        }

        // While its re-plan waits for an approver, only the waiting change knows that the van had left.
        bool leftByWaitingChange = day.Log.Pending?.Changed.Any(trip => trip.Key() == log.Plan.Key() && trip.HasLeft()) is true;
        return log.HasSetOut() || leftByWaitingChange;
    }

    // A crew that was offline has made a stop that was moved meanwhile. The alert is for the trip that it was moved to.
    private static IEnumerable<DayAlert> ServedTwice(PublishedDay day, TripLog first) =>
        from made in first.Dropped
        where first.Said(ReportKind.Stop, made.Site) is { Failed: null }
        from second in day.Log.Trips
        where second.Plan.Key() != first.Plan.Key()
        from again in second.Outcomes()
        where again.Stop.Site == made.Site && again.Report?.Failed is null
        where again.Stop.Consignments.Intersect(made.Consignments).Any()
            || (again.Stop.Consignments.Count == 0 && again.Report?.Delivered > 0)
        let reason = again.Report is null
            ? WhyAlerted.AboutToBeServedTwice(first.Plan.Vehicle, made.Site, second.Plan.Vehicle)
            : WhyAlerted.ServedTwice(first.Plan.Vehicle, made.Site, second.Plan.Vehicle)
        select Open(reason, second);
}
