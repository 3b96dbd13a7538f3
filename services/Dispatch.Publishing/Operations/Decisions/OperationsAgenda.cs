using Dispatch.Api.Reasons;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>A published day's deadlines, as a function of its state, each with the event that it brings.</summary>
internal static class OperationsAgenda
{
    public const int OverdueMinutes = 20;
    private static readonly Duration BeforeDeparture = Duration.FromMinutes(10);
    private static readonly Duration TimeToAnswer = Duration.FromMinutes(5);

    public static IEnumerable<(Instant Due, OperationsEvent Event)> Of(PublishedDay day) =>
        day.Log.Trips.SelectMany(log => Of(day, log)).Concat(BesideTrips(day));

    /// <summary>Those that belong to no one trip.</summary>
    public static IEnumerable<(Instant Due, OperationsEvent Event)> BesideTrips(PublishedDay day)
    {
        if (day.Log.Reopening is { } reopening)
        {
            yield return day.Log.Live().Any()
                ? (day.Log.Live().Min(day.ReleaseOf), ReopeningDropped.Of(reopening.Version, WhyNotReopened.RouteReleased()))
                : (day.State.Closed.Times.Closes, ReopeningDropped.Of(reopening.Version, WhySetAside.VaultClosedUnapproved()));
        }

        if (day.Log.Pending is { } pending)
        {
            yield return (day.State.Closed.Times.Closes,
                ChangeDropped.Of(pending.Version, WhySetAside.VaultClosedUnapproved()));
        }
    }

    public static IEnumerable<(Instant Due, OperationsEvent Event)> Of(PublishedDay day, TripLog log)
    {
        if (!log.Released && !log.Plan.IsCalledOff() && log.Reports.Count == 0 && log.AcknowledgedVersion == 0)
        {
            yield return (day.ReleaseOf(log), new RouteReleased(log.Plan.Vehicle, log.Plan.Number));
        }

        foreach (var (due, alert) in DueAlerts(day, log).Where(coming => !log.Alerts.Any(raised => IsSame(raised, coming.Alert))))
        {
            yield return (due, alert);
        }

        foreach (var deadline in TellerRules.Deadlines(day, log))
        {
            yield return deadline;
        }
    }

    /// <summary>Whether what an alert says is still so.</summary>
    public static bool Holds(PublishedDay day, TripLog log, TripAlertRaised raised) =>
        DueAlerts(day, log).Any(coming => IsSame(raised, coming.Alert));

    /// <summary>How far behind its plan the van was at its last report with a time.</summary>
    public static int LateSeconds(PublishedDay day, TripLog log) =>
        Milestones(day, log).Select(step => step.Reported - step.Planned).LastOrDefault(late => late is not null) ?? 0;

    private static bool IsSame(TripAlertRaised one, TripAlertRaised other) => (one.Kind, one.Stage) == (other.Kind, other.Stage);

    /// <summary>The alerts that fall due if nothing more is heard of the trip.</summary>
    private static IEnumerable<DueAlert> DueAlerts(PublishedDay day, TripLog log)
    {
        bool isOver = log.Plan.Abandoned || log.Said(ReportKind.Return) is not null || day.Log.VansOut.Contains(log.Plan.Vehicle);
        return isOver ? [] : new[] { NotAcknowledged(day, log), Overdue(day, log) }.OfType<DueAlert>();
    }

    private static DueAlert? NotAcknowledged(PublishedDay day, TripLog log)
    {
        // A crew that is out on the version it set out with evidently has it.
        bool setOutWithIt = log.Reports.Count > 0 && !log.Plan.HasLeft();
        bool calledOffUnseen = log.Plan.IsCalledOff() && log.AcknowledgedVersion == 0;
        if (log.IsAcknowledged() || setOutWithIt || calledOffUnseen)
        {
            return null;
        }

        // A crew takes up a later trip only when it is back, which may be minutes before that one leaves.
        var lead = log.Plan.Number > 1 ? Duration.Zero : BeforeDeparture;
        var due = Instant.Max(day.Clock.InstantOf(log.Plan.Depart) - lead, day.ReleaseOf(log));
        if (day.Log.Current is { } change && change.Version == log.Version)
        {
            due = Instant.Max(due, change.AsOf + TimeToAnswer);
        }

        var (vehicle, trip) = log.Plan.Key();
        return new(due, TripAlertRaised.Of(vehicle, trip, log.Version, WhyAlerted.NotAcknowledged(vehicle, log.Version, trip)));
    }

    private static DueAlert? Overdue(PublishedDay day, TripLog log)
    {
        var steps = Milestones(day, log);
        bool IsPassed(Milestone step) => step.Heard || steps.Any(later => later.Heard && later.Planned > step.Planned);
        if (log.Plan.Stops.Count == 0 || steps.Skip(1).FirstOrDefault(step => !IsPassed(step)) is not { } next)
        {
            return null;
        }

        var (vehicle, trip) = log.Plan.Key();
        var expected = day.Clock.Reading(next.Planned + Math.Max(0, LateSeconds(day, log)));
        var reason = next.Site is { } site ? WhyAlerted.Overdue(vehicle, site, expected) : WhyAlerted.OverdueAtVault(vehicle, expected);
        var due = day.Clock.InstantOf(expected) + Duration.FromMinutes(OverdueMinutes);
        return new(due, TripAlertRaised.Of(vehicle, trip, steps.Count(step => step.Heard), reason));
    }

    private static List<Milestone> Milestones(PublishedDay day, TripLog log)
    {
        Milestone Step(ReportKind kind, string? site, ClockTime planned)
        {
            var report = log.Said(kind, site);
            return new(site, day.Clock.Elapsed(planned), report is not null, report?.Time is { } time ? day.Clock.Elapsed(time) : null);
        }

        return
        [
            Step(ReportKind.Departure, null, log.Plan.Depart),
            .. log.Plan.Stops.Select(stop => Step(ReportKind.Stop, stop.Site, stop.Start)),
            Step(ReportKind.Return, null, log.Plan.Return),
        ];
    }

    private sealed record DueAlert(Instant Due, TripAlertRaised Alert);

    /// <summary>A departure, stop or return, with its times in elapsed seconds.</summary>
    /// <param name="Site">Null at the vault.</param>
    private sealed record Milestone(string? Site, int Planned, bool Heard, int? Reported);
}
