using Dispatch.Api.Operations;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Answers;

internal static class CrewDays
{
    public static CrewDay Of(Network network, PublishedDay day, string vehicle, Instant now)
    {
        var trips = day.Log.Trips.Where(log => log.Plan.Vehicle == vehicle).OrderBy(log => log.Plan.Number).ToList();

        // A trip that is called off keeps its stops as dropped ones only if the crew may have seen them.
        bool IsShown(TripLog log) => log.Plan.IsCalledOff() ? log.Dropped.Count > 0 : day.IsReleased(log, now);
        int unreleased = trips.Count(log => !log.Plan.IsCalledOff() && !IsShown(log));
        var rule = network.Vehicles.FirstOrDefault(van => van.Id == vehicle)?.Break;
        CrewTrip WithPause(TripLog log) => day.Log.NextAfter(log) is { Plan: var next }
            ? TripOf(network, log) with
            {
                Reloads = true,
                BreakMinutes = Pause.BreakMinutesBetween(rule, day.Clock, log.Plan.Return, next.Depart),
            }
            : TripOf(network, log);
        return new(day.Date, vehicle, [.. trips.Where(IsShown).Select(WithPause)], unreleased);
    }

    private static CrewTrip TripOf(Network network, TripLog log)
    {
        CrewStop StopOf(TripStop stop)
        {
            var site = network.Sites[network.PlaceOf(stop.Site)!.Value - 1];
            var report = ViewOf(log.Said(ReportKind.Stop, stop.Site));
            return new(
                site.Id, stop.Start, site.Position.Lat, site.Position.Lon, stop.Deliver(), stop.Collect(), site.Name, report,
                stop.BreakMinutes);
        }

        var trip = log.Plan;
        return new(
            trip.Number,
            log.Version,
            trip.Depart,
            trip.Load,
            [.. trip.Stops.Select(StopOf)],
            [.. log.Dropped.Select(StopOf)],
            trip.Return,
            log.IsAcknowledged(),
            trip.IsCalledOff(),
            OutOfService: trip.Abandoned,
            Departed: ViewOf(log.Said(ReportKind.Departure)),
            Returned: ViewOf(log.Said(ReportKind.Return)),
            log.KnownToCrew is { } earlier ? TripDifference.Between(earlier, trip) : null);
    }

    private static StandingReport? ViewOf(CrewReport? report) => report is null
        ? null
        : new(
            report.Revision, report.Time, report.Loaded, report.Delivered, report.Collected, report.Returned, report.Seals,
            report.ReceivedBy, report.Failed);
}
