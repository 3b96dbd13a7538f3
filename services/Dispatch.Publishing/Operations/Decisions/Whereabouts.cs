using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>
/// Where each van is. Silence is taken for a phone that is offline, not for a van that stands still: a van is held to have gone on
/// from its last report, no earlier than planned.
/// </summary>
internal static class Whereabouts
{
    public static Situation At(PublishedDay day, PlanningDay planningDay, Instant moment)
    {
        int now = day.Clock.Elapsed(moment);
        List<Trip> trips = [];
        foreach (var log in day.Log.Live().OrderBy(log => log.Plan.Number))
        {
            var before = trips.LastOrDefault(trip => trip.Vehicle == log.Plan.Vehicle);
            int vanReady = before is null
                ? int.MinValue
                : day.Clock.Elapsed(before.Return) + SecondsAtVault(day, planningDay, before, log);
            trips.Add(Estimate(planningDay, log, vanReady, HasEnded(day, log), now));
        }

        return new(now, trips, [.. day.Consignments], day.Log.VansOut, day.Log.Roadblocks)
        {
            ClosedStreets = day.Log.ClosedStreets,
            IsCancelled = day.Log.Cancellation is not null,
        };
    }

    // A van that comes back late is still reloaded, and its crew still has the break that was planned.
    private static int SecondsAtVault(PublishedDay day, PlanningDay planningDay, Trip before, TripLog next)
    {
        // What release 1.0 could describe keeps that release's estimate, which its stored changes are audited by.
        int reloadMinutes = planningDay.Network.Vault.ReloadMinutes;
        if (planningDay.VehicleOf(before.Vehicle) is not { } van
            || (van is { MaxTrips: 1, Break: null } && reloadMinutes == Vault.DefaultReloadMinutes))
        {
            return 0;
        }

        var planned = day.Log.Find(before.Vehicle, before.Number)!.Plan;
        int? rest = Pause.BreakMinutesBetween(van.Break, day.Clock, planned.Return, next.Plan.Depart);
        return 60 * Math.Max(reloadMinutes, rest ?? 0);
    }

    private static bool HasEnded(PublishedDay day, TripLog log) =>
        log.Said(ReportKind.Return) is not null
        || day.Log.Trips.Any(later =>
            later.Plan.Vehicle == log.Plan.Vehicle && later.Plan.Number > log.Plan.Number && later.Reports.Count > 0);

    private static Trip Estimate(PlanningDay planningDay, TripLog log, int vanReady, bool ended, int now)
    {
        var clock = planningDay.Clock;
        var trip = log.Driven(clock);
        var stops = trip.Stops.ToArray();
        var returns = trip.Return;
        int departs = log.Reports.Count > 0 ? clock.Elapsed(trip.Depart) : Math.Max(clock.Elapsed(trip.Depart), vanReady);
        int fixedLegs = ended || trip.Abandoned ? stops.Length + 1 : Math.Max(trip.FixedLegs, ReportedLegs(log, stops));
        int leaves = departs;
        foreach (var leg in PlanWalk.LegsOf(planningDay, trip))
        {
            bool known = leg.IsHomeward
                ? log.Said(ReportKind.Return) is not null
                : log.Said(ReportKind.Stop, stops[leg.Index].Site)?.Time is not null;
            int starts = known ? leg.Starts : Math.Max(leg.Starts, planningDay.Travel.Arrive(leg.Leg, leaves));
            if (leaves <= now)
            {
                fixedLegs = Math.Max(fixedLegs, leg.Index + 1);
            }

            if (leg.IsHomeward)
            {
                returns = clock.Reading(starts);
            }
            else
            {
                stops[leg.Index] = stops[leg.Index] with { Start = clock.Reading(starts) };
            }

            leaves = starts + leg.ServiceSeconds + (leg.IsHomeward ? 0 : 60 * (stops[leg.Index].BreakMinutes ?? 0));
        }

        decimal plannedCash = trip.Load + stops.Where(stop => stop.Reported).Sum(stop => stop.Collect() - stop.Deliver());
        return trip with
        {
            Depart = clock.Reading(departs),
            Stops = stops,
            Return = returns,
            FixedLegs = fixedLegs,
            Variance = log.Cash().Expected - plannedCash,
            Ended = ended,
        };
    }

    // Any report at all shows that the van has left.
    private static int ReportedLegs(TripLog log, TripStop[] stops) =>
        Math.Max(Array.FindLastIndex(stops, stop => stop.Reported) + 1, Math.Min(1, log.Reports.Count));
}
