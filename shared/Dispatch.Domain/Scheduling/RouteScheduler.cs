namespace Dispatch.Domain;

/// <summary>Gives an order of stops its times. One thread uses it at a time.</summary>
internal sealed class RouteScheduler(PlanningDay day)
{
    private readonly IntervalTimetable _strict = new();
    private readonly WaivedTimetable _waived = new();

    /// <summary>
    /// The timetable with the fewest waivers, then the smallest miss, then the least waiting; null when roads, hours or the shift
    /// allow none. Cash limits are not its concern.
    /// </summary>
    /// <param name="vehicle">Who drives.</param>
    /// <param name="places">The sites in order, at least one.</param>
    /// <param name="notBefore">The earliest departure, in elapsed seconds, if later than the vault opens.</param>
    public Route? Schedule(Vehicle vehicle, ReadOnlySpan<int> places, int notBefore = int.MinValue)
    {
        var network = day.Network;
        var (windows, offsets, lags) = (new VisitWindows[places.Length], new int[places.Length], new int[places.Length]);
        int busy = 0;
        for (int stop = 0, here = Network.VaultPlace; stop <= places.Length; stop++)
        {
            int there = stop < places.Length ? places[stop] : Network.VaultPlace;
            if (!network.Travel.HasRoad(here, there) || busy > day.VaultHours.Last)
            {
                return null;
            }

            busy += network.ServiceSecondsAt(here) + network.Travel.Seconds(here, there);
            if (stop < places.Length)
            {
                (windows[stop], offsets[stop], here) = (day.WindowsAt(there), busy, there);
            }
        }

        var itinerary = new Itinerary(
            windows,
            offsets,
            new(Math.Max(notBefore, day.VaultHours.First), day.VaultHours.Last - busy),
            network.Rules.MaxWaitSeconds,
            vehicle.MaxMinutes is { } minutes ? (60 * minutes) - busy : Itinerary.NoLimit);
        if (!_strict.TryTime(itinerary, lags) && _waived.Time(itinerary, lags) is null)
        {
            return null;
        }

        var stops = new RouteStop[places.Length];
        for (int stop = 0; stop < stops.Length; stop++)
        {
            stops[stop] = new(network.IdAt(places[stop]), day.Clock.Reading(lags[stop] + offsets[stop]));
        }

        return new(vehicle.Id, day.Clock.Reading(lags[0]), stops, day.Clock.Reading(lags[^1] + busy));
    }
}
