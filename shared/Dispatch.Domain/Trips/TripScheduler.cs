namespace Dispatch.Domain;

/// <summary>Gives times to what is left of a trip. One thread uses it at a time.</summary>
internal sealed class TripScheduler(PlanningDay day, Situation situation)
{
    private readonly IntervalTimetable _strict = new();
    private readonly WaivedTimetable _waived = new();

    /// <summary>The trip with its load and its best times, or null if that breaks a hard limit.</summary>
    /// <param name="trips">The whole day, for the van's other trips.</param>
    /// <param name="visits">The visits of the day's other trips.</param>
    /// <param name="mayDelayNext">It may run into the van's next trip, which the caller will then time again.</param>
    public Trip? Schedule(Trip trip, IReadOnlyList<Trip> trips, ILookup<string, ClockTime> visits, bool mayDelayNext = false)
    {
        if (trip.FixedLegs >= trip.Stops.Count)
        {
            return trip.FixedLegs == trip.Stops.Count && trip.HasLeft()
                ? Homeward(trip)
                : trip with { Load = trip.HasLeft() ? trip.Load : 0 };
        }

        if (situation.VansOut.Contains(trip.Vehicle) || situation.Blocks(trip, day.Network.Vault.Id))
        {
            return null;
        }

        var own = trips.Where(other => other.Vehicle == trip.Vehicle && other.Number != trip.Number).ToList();
        var (before, after) =
            (own.Where(other => other.Number < trip.Number), own.Where(other => other.Number > trip.Number && !mayDelayNext));
        var span = day.VaultHours.Within(new(
            before.Select(other => day.Clock.Elapsed(other.Return)).Append(situation.Now).Max() + Situation.LoadingSeconds,
            after.Select(other => day.Clock.Elapsed(other.Depart)).Append(int.MaxValue).Min() - Situation.LoadingSeconds));
        int? shift = (60 * day.Network.Vehicles.First(vehicle => vehicle.Id == trip.Vehicle).MaxMinutes)
            - before.Concat(after).Sum(other => day.Clock.Elapsed(other.Return) - day.Clock.Elapsed(other.Depart));

        // A crew that expects to leave at some time is called out earlier only if the rules need it.
        var usual = span.Within(new(day.Clock.Elapsed(trip.Depart), int.MaxValue));
        var timed = Time(trip, visits, usual, shift, waive: false)
            ?? Time(trip, visits, span, shift, waive: true);
        return timed is not null && TripWalk.Of(day, [timed]).Faults.Count == 0 ? timed : null;
    }

    private Trip Homeward(Trip trip)
    {
        int last = day.Network.PlaceOf(trip.Stops[^1].Site)!.Value;
        int seconds = day.Network.ServiceSecondsAt(last) + Math.Max(0, day.Network.Travel.Seconds(last, Network.VaultPlace));
        return trip with { Return = day.Clock.Reading(day.Clock.Elapsed(trip.Stops[^1].Start) + seconds) };
    }

    // On the road, the stop that the van is driving to comes first, with a window of one moment.
    private Trip? Time(Trip trip, ILookup<string, ClockTime> visits, Interval span, int? shift, bool waive)
    {
        var (network, stops) = (day.Network, trip.Stops.ToArray());
        int first = Math.Max(0, trip.FixedLegs - 1), count = stops.Length - first, busy = 0, here = Network.VaultPlace;
        var (windows, offsets, lags) = (new VisitWindows[count], new int[count], new int[count]);
        for (int at = 0; at <= count; at++)
        {
            int there = at < count ? network.PlaceOf(stops[first + at].Site)!.Value : Network.VaultPlace;
            if (at > 0 || !trip.HasLeft())
            {
                if (!network.Travel.HasRoad(here, there) || busy > day.VaultHours.Last)
                {
                    return null;
                }

                busy += network.ServiceSecondsAt(here) + network.Travel.Seconds(here, there);
            }

            if (at < count)
            {
                bool held = trip.HasLeft() ? at == 0 : stops[at].Pinned;
                (windows[at], offsets[at], here) = (WindowsOf(stops[first + at], there, held, visits), busy, there);
            }
        }

        int anchor = day.Clock.Elapsed(stops[first].Start), spent = trip.HasLeft() ? anchor - day.Clock.Elapsed(trip.Depart) : 0;
        var itinerary = new Itinerary(
            windows,
            offsets,
            new(trip.HasLeft() ? anchor : span.First, span.Last - busy),
            network.Rules.MaxWaitSeconds,
            shift - spent - busy ?? Itinerary.NoLimit);
        if (!_strict.TryTime(itinerary, lags) && (!waive || _waived.Time(itinerary, lags) is null))
        {
            return null;
        }

        for (int at = 0; at < count; at++)
        {
            stops[first + at] = stops[first + at] with { Start = day.Clock.Reading(lags[at] + offsets[at]) };
        }

        var timed = trip with { Stops = stops, Return = day.Clock.Reading(lags[^1] + busy) };
        return trip.HasLeft() ? timed : timed with { Depart = day.Clock.Reading(lags[0]), Load = stops.Sum(stop => stop.Deliver()) };
    }

    // Either of two visits may come first, so each keeps clear of the other and of history.
    private VisitWindows WindowsOf(TripStop stop, int place, bool held, ILookup<string, ClockTime> visits) =>
        held ? new(new Interval(day.Clock.Elapsed(stop.Start), day.Clock.Elapsed(stop.Start)))
        : visits.Contains(stop.Site) && day.Network.Rules.VisitMemory > 0
            ? day.WindowsAt(place, visits[stop.Site].Concat(day.RememberedAt(place)))
        : day.WindowsAt(place);
}
