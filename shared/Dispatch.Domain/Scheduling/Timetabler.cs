using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>
/// Gives an order of stops its times: the fewest waivers, then the smallest miss, then the least waiting. Each leg is timed on the path
/// that it names; a path that is no longer of its link is dropped. One thread uses it at a time.
/// </summary>
internal sealed class Timetabler(PlanningDay day)
{
    private readonly IntervalTimetable _strict = new();
    private readonly WaivedTimetable _waived = new();

    /// <summary>A route of a fresh plan; null when roads, hours or the shift allow none. Cash limits are not its concern.</summary>
    /// <param name="places">The sites in order, at least one.</param>
    /// <param name="notBefore">The earliest departure, in elapsed seconds. The van leaves then, unless later is better.</param>
    /// <param name="paths">One for each leg, the way home too; null for the links' own travel.</param>
    public Route? Schedule(Vehicle vehicle, ReadOnlySpan<int> places, int notBefore = int.MinValue, IReadOnlyList<int?>? paths = null)
    {
        var stops = new TripStop[places.Length];
        for (int stop = 0; stop < stops.Length; stop++)
        {
            stops[stop] = new(day.Network.IdAt(places[stop]), default, []) { Path = paths?[stop] };
        }

        var trip = new Trip(vehicle.Id, 1, default, 0, stops, default) { ReturnPath = paths?[stops.Length] };
        return Time(trip, new Duty(day, vehicle, []), Trip.NoVisits, notBefore, mayWaive: true)?.ToRoute();
    }

    /// <summary>What is left of a trip on a day under way, with its load and its times; null if that breaks a hard limit.</summary>
    /// <param name="situation">With the whole day's trips, for the van's duty.</param>
    /// <param name="visits">The visits of the day's other trips.</param>
    /// <param name="mayDelayNext">It may run into the van's next trip, which the caller will then time again.</param>
    public Trip? Reschedule(Trip trip, Situation situation, ILookup<string, ClockTime> visits, bool mayDelayNext = false)
    {
        if (!trip.HasStopsAhead())
        {
            return WithNoStopAhead(trip);
        }

        if (situation.VansOut.Contains(trip.Vehicle) || situation.Blocks(trip, day.Network.Vault.Id))
        {
            return null;
        }

        bool Binds(Trip other) => other.Number < trip.Number || (other.Number > trip.Number && !mayDelayNext);
        var own = situation.Trips.Where(other => other.Vehicle == trip.Vehicle);
        var duty = new Duty(day, day.VehicleOf(trip.Vehicle)!, [.. own.Where(Binds)]);
        int soonest = situation.Now + Duty.LoadingSeconds;

        // A crew that expects to leave at some time is called out earlier only if the rules need it.
        var timed = Time(trip, duty, visits, Math.Max(soonest, day.Clock.Elapsed(trip.Depart)), mayWaive: false)
            ?? Time(trip, duty, visits, soonest, mayWaive: true);
        return timed is not null && PlanWalk.OfTrips(day, [timed]).Faults.Count == 0 ? timed : null;
    }

    private Trip WithNoStopAhead(Trip trip)
    {
        if (!trip.HasLeft())
        {
            return trip with { Load = 0 };
        }

        if (trip.FixedLegs > trip.Stops.Count)
        {
            return trip;
        }

        var home = PlanWalk.LegsOf(day, trip).Last();
        return trip with { Return = day.Clock.Reading(home.Arrives), ReturnPath = home.Path };
    }

    // Once the van has left, the stop that it is driving to comes first, with a window of one moment.
    private Trip? Time(Trip trip, Duty duty, ILookup<string, ClockTime> visits, int notBefore, bool mayWaive)
    {
        TimedLeg[] legs = [.. PlanWalk.LegsOf(day, trip)];
        int first = Math.Max(0, trip.FixedLegs - 1);
        if (OffsetsOf(legs.AsSpan(first), trip.HasLeft()) is not { } offsets)
        {
            return null;
        }

        int busySeconds = offsets[^1];
        int spentSeconds = trip.HasLeft() ? legs[first].Starts - legs[0].Leaves : 0;
        var hours = duty.HoursOf(trip.Number);
        VisitWindows[] windows = [.. legs[first..^1].Select(leg => WindowsOf(trip, leg, visits))];
        var itinerary = new Itinerary(
            windows,
            offsets.AsSpan(..^1),
            lags: new(trip.HasLeft() ? legs[first].Starts : Math.Max(notBefore, hours.First), hours.Last - busySeconds),
            day.Network.Rules.MaxWaitSeconds,
            spareSeconds: (duty.ShiftSecondsLeft - spentSeconds - busySeconds) ?? Itinerary.NoLimit);
        int[] lags = new int[windows.Length];
        bool found = _strict.TryTime(itinerary, lags) || (mayWaive && _waived.Time(itinerary, lags) is not null);
        return found ? WithStarts(trip, legs, [.. lags.Zip(offsets, (lag, offset) => lag + offset)]) : null;
    }

    /// <summary>
    /// The driving and service before the end of each leg; null if one has no road. From here inwards, travel is taken as constant.
    /// </summary>
    /// <param name="firstIsUnderWay">Then the count begins at its end.</param>
    private int[]? OffsetsOf(ReadOnlySpan<TimedLeg> legs, bool firstIsUnderWay)
    {
        int[] offsets = new int[legs.Length];
        for (int at = firstIsUnderWay ? 1 : 0; at < legs.Length; at++)
        {
            int leaves = at == 0 ? 0 : offsets[at - 1] + legs[at - 1].ServiceSeconds;
            if (!legs[at].Leg.HasRoad || leaves > day.VaultHours.Last)
            {
                return null;
            }

            offsets[at] = leaves + legs[at].Leg.Seconds;
        }

        return offsets;
    }

    /// <param name="starts">Of the trip's last stops.</param>
    private Trip WithStarts(Trip trip, TimedLeg[] legs, int[] starts)
    {
        var stops = trip.Stops.ToArray();
        int first = stops.Length - starts.Length;
        for (int at = first; at < stops.Length; at++)
        {
            int? path = at < trip.FixedLegs ? stops[at].Path : legs[at].Path;
            stops[at] = stops[at] with { Start = day.Clock.Reading(starts[at - first]), Path = path };
        }

        int returns = day.Travel.Arrive(legs[^1].Leg, starts[^1] + legs[^2].ServiceSeconds);
        var timed = trip with { Stops = stops, Return = day.Clock.Reading(returns), ReturnPath = legs[^1].Path };
        if (trip.HasLeft())
        {
            return timed;
        }

        int departs = day.Travel.LeaveBy(legs[0].Leg, starts[0]);
        return timed with { Depart = day.Clock.Reading(departs), Load = stops.Sum(stop => stop.Deliver()) };
    }

    private VisitWindows WindowsOf(Trip trip, TimedLeg leg, ILookup<string, ClockTime> visits)
    {
        var stop = trip.Stops[leg.Index];
        bool held = trip.HasLeft() ? leg.Index < trip.FixedLegs : stop.Pinned;
        if (held)
        {
            return new(new Interval(leg.Starts, leg.Starts));
        }

        // Either of two visits may come first, so each keeps clear of the other and of history.
        int place = leg.Link.To;
        return visits.Contains(stop.Site) && day.Network.Rules.VisitMemory > 0
            ? day.WindowsAt(place, visits[stop.Site].Concat(day.RememberedAt(place)))
            : day.WindowsAt(place);
    }
}
