using Dispatch.Domain;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>
/// Where each van is. Silence is taken for a phone that is offline, not for a van that stands still: a van is held to have gone on
/// from its last report, no earlier than planned.
/// </summary>
internal static class Whereabouts
{
    public static Situation At(PublishedDay day, Network network, Instant moment)
    {
        var (now, trips) = (day.Clock.Elapsed(moment), new List<Trip>());
        foreach (var log in day.Log.Live().OrderBy(log => log.Plan.Number))
        {
            var before = trips.LastOrDefault(trip => trip.Vehicle == log.Plan.Vehicle);
            bool ended = log.Said(ReportKind.Return) is not null
                || day.Log.Trips.Any(later =>
                    later.Plan.Vehicle == log.Plan.Vehicle && later.Plan.Number > log.Plan.Number && later.Reports.Count > 0);
            trips.Add(Follow(day.Clock, network, log, before is null ? int.MinValue : day.Clock.Elapsed(before.Return), ended, now));
        }

        return new(now, trips, [.. day.Jobs], day.Log.VansOut, day.Log.Roadblocks);
    }

    private static Trip Follow(DayClock clock, Network network, TripLog log, int vanBack, bool ended, int now)
    {
        var trip = log.Driven(clock);
        var stops = trip.Stops.ToArray();
        int reported = Array.FindLastIndex(stops, stop => stop.Reported) + 1;
        int ready = log.Reports.Count > 0 ? clock.Elapsed(trip.Depart) : Math.Max(clock.Elapsed(trip.Depart), vanBack);
        var (depart, back, here) = (clock.Reading(ready), trip.Return, Network.VaultPlace);
        int fixedLegs = ended || trip.Abandoned
            ? stops.Length + 1
            : Math.Max(trip.FixedLegs, Math.Max(reported, Math.Min(1, log.Reports.Count)));
        for (int leg = 0; leg <= stops.Length; leg++)
        {
            int there = leg < stops.Length ? network.PlaceOf(stops[leg].Site)!.Value : Network.VaultPlace;
            int start = clock.Elapsed(leg < stops.Length ? stops[leg].Start : back);
            bool known = leg < stops.Length
                ? log.Said(ReportKind.Stop, stops[leg].Site)?.Time is not null
                : log.Said(ReportKind.Return) is not null || trip.Abandoned;
            start = known ? start : Math.Max(start, ready + Math.Max(0, network.Travel.Seconds(here, there)));
            fixedLegs = ready <= now ? Math.Max(fixedLegs, leg + 1) : fixedLegs;
            if (leg < stops.Length)
            {
                stops[leg] = stops[leg] with { Start = clock.Reading(start) };
            }
            else
            {
                back = clock.Reading(start);
            }

            (here, ready) = (there, start + network.ServiceSecondsAt(there));
        }

        decimal planned = trip.Load + stops.Where(stop => stop.Reported).Sum(stop => stop.Collect() - stop.Deliver());
        return trip with
        {
            Depart = depart,
            Stops = stops,
            Return = back,
            FixedLegs = fixedLegs,
            Variance = log.Cash().Expected - planned,
            Ended = ended
        };
    }
}
