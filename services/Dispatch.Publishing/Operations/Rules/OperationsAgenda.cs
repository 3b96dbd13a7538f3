using Dispatch.Api;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>A published day's deadlines, as a function of its state, each with the event that it brings.</summary>
internal static class OperationsAgenda
{
    // No site has an empty id.
    private const string AtVault = "";
    private const int OverdueMinutes = 20;
    private static readonly Duration BeforeDeparture = Duration.FromMinutes(10);
    private static readonly Duration TimeToAnswer = Duration.FromMinutes(5);

    public static IEnumerable<(Instant Due, OperationsEvent Event)> Of(PublishedDay day)
    {
        foreach (var log in day.Log.Trips)
        {
            var (vehicle, trip) = log.Plan.Key();
            if (!log.Released && !log.Plan.IsCalledOff() && log.Reports.Count == 0 && log.AcknowledgedVersion == 0)
            {
                yield return (day.ReleaseOf(log), new RouteReleased(vehicle, trip));
            }

            foreach (var (due, alert) in Worries(day, log).Where(worry => !log.Alerts.Any(raised => IsSame(raised, worry.Alert))))
            {
                yield return (due, alert);
            }
        }

        if (day.Log.Pending is { } pending)
        {
            yield return (day.State.Closed.Times.Closes,
                ChangeDropped.Of(pending.Version, WhySetAside.VaultClosedUnapproved()));
        }
    }

    /// <summary>Whether what an alert says is still so.</summary>
    public static bool Holds(PublishedDay day, TripLog log, TripAlertRaised raised) =>
        Worries(day, log).Any(worry => IsSame(raised, worry.Alert));

    /// <summary>How far behind its plan the van was at its last report with a time.</summary>
    public static int LateSeconds(PublishedDay day, TripLog log) =>
        Milestones(day, log).Select(step => step.Reported - step.Planned).LastOrDefault(late => late is not null) ?? 0;

    private static bool IsSame(TripAlertRaised one, TripAlertRaised other) => (one.Kind, one.Stage) == (other.Kind, other.Stage);

    private static IEnumerable<(Instant Due, TripAlertRaised Alert)> Worries(PublishedDay day, TripLog log)
    {
        var (vehicle, trip) = log.Plan.Key();
        if (log.Plan.Abandoned || log.Said(ReportKind.Return) is not null || day.Log.VansOut.Contains(vehicle))
        {
            yield break;
        }

        // A crew that is out on the version it set out with evidently has it.
        if (!log.IsAcknowledged() && (log.Reports.Count == 0 || log.Plan.HasLeft())
            && (!log.Plan.IsCalledOff() || log.AcknowledgedVersion > 0))
        {
            var due = Instant.Max(day.Clock.InstantOf(log.Plan.Depart) - BeforeDeparture, day.ReleaseOf(log));
            yield return (
                day.Log.Current is { } change && change.Version == log.Version ? Instant.Max(due, change.AsOf + TimeToAnswer) : due,
                TripAlertRaised.Of(vehicle, trip, log.Version, WhyAlerted.NotAcknowledged(vehicle, log.Version, trip)));
        }

        var steps = Milestones(day, log).ToList();
        if (log.Plan.Stops.Count > 0 && steps.Skip(1).FirstOrDefault(step =>
            !step.Heard && !steps.Any(later => later.Heard && later.Planned > step.Planned)) is { Place: not null } next)
        {
            var expected = day.Clock.Reading(next.Planned + Math.Max(0, LateSeconds(day, log)));
            var overdue = next.Place == AtVault
                ? WhyAlerted.OverdueAtVault(vehicle, expected)
                : WhyAlerted.Overdue(vehicle, next.Place, expected);
            yield return (
                day.Clock.InstantOf(expected) + Duration.FromMinutes(OverdueMinutes),
                TripAlertRaised.Of(vehicle, trip, steps.Count(step => step.Heard), overdue));
        }
    }

    private static IEnumerable<(string? Place, int Planned, bool Heard, int? Reported)> Milestones(PublishedDay day, TripLog log) =>
        log.Plan.Stops
        .Select(stop => (Place: stop.Site, Planned: stop.Start, Report: log.Said(ReportKind.Stop, stop.Site)))
        .Prepend((Place: AtVault, Planned: log.Plan.Depart, Report: log.Said(ReportKind.Departure)))
        .Append((Place: AtVault, Planned: log.Plan.Return, Report: log.Said(ReportKind.Return)))
        .Select(step => ((string?)step.Place, day.Clock.Elapsed(step.Planned), step.Report is not null,
            step.Report?.Time is { } time ? day.Clock.Elapsed(time) : (int?)null));
}
