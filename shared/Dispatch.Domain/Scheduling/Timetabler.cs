using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>
/// Gives an order of stops its times and breaks: the fewest waivers, then the smallest miss, then the least waiting. Each leg is timed on
/// the path that it names; a path that is no longer of its link is dropped. One thread uses it at a time.
/// </summary>
internal sealed class Timetabler(PlanningDay day)
{
    private readonly DutyTimetable _timetable = new(DutyOutline.For(day));

    private DutyOutline Outline => _timetable.Outline;

    /// <summary>One trip of a fresh plan; null when roads, hours or the shift allow none. Cash limits are not its concern.</summary>
    /// <param name="places">The sites in order, at least one.</param>
    public Route? Schedule(Vehicle vehicle, ReadOnlySpan<int> places) =>
        TimeDuty(vehicle, places) is { } times ? times.RoutesOf(day, vehicle, places).Single() : null;

    /// <summary>A van's whole day in a fresh plan; null when roads, hours, the shift or the breaks allow none.</summary>
    /// <param name="places">The sites in order, at least one, with the vault between two trips.</param>
    public RouteTimes? TimeDuty(Vehicle vehicle, ReadOnlySpan<int> places)
    {
        Outline.Begin(day.LimitsOf(vehicle));
        int here = Network.VaultPlace;
        for (int at = 0; at <= places.Length; at++)
        {
            int there = at < places.Length ? places[at] : Network.VaultPlace;
            var leg = day.Travel.LegOf(new(here, there));
            if (!leg.HasRoad)
            {
                return null;
            }

            if (there == Network.VaultPlace)
            {
                Outline.AddVault(leg.Seconds);
            }
            else
            {
                Outline.AddSite(leg.Seconds, day.WindowsAt(there), day.ServiceSecondsAt(there), IsShelter(there), day.ReadyAt(there));
            }

            here = there;
        }

        return !OutlastsDay() && _timetable.TimeToDrive(Waiving.Exact, TimingAim.Shortest) is not null ? RouteTimes.Of(_timetable) : null;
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
        int soonest = situation.Now + Duty.NoticeSeconds;

        // A crew that expects to leave at some time is called out earlier only if the rules need it.
        var timed = Time(trip, duty, visits, Math.Max(soonest, day.Clock.Elapsed(trip.Depart)), Waiving.None)
            ?? Time(trip, duty, visits, soonest, Waiving.None)
            ?? Time(trip, duty, visits, soonest, Waiving.Exact);
        return timed is not null && PlanWalk.OfTrips(day, [timed]).Faults.Count == 0 ? timed : null;
    }

    private bool IsShelter(int place) => day.Network.Sites[place - 1].Shelter;

    // Sums of such drives could overflow.
    private bool OutlastsDay()
    {
        double seconds = 0;
        foreach (ref readonly var stop in Outline.Stops)
        {
            seconds += (TrafficStep.LeastFactor * stop.DriveSeconds) + stop.ServiceSeconds;
        }

        return seconds > day.VaultHours.Last;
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
    private Trip? Time(Trip trip, Duty duty, ILookup<string, ClockTime> visits, int notBefore, Waiving waiving)
    {
        TimedLeg[] legs = [.. PlanWalk.LegsOf(day, trip)];
        if (legs.Skip(trip.FixedLegs).Any(leg => !leg.Leg.HasRoad))
        {
            return null;
        }

        var held = trip.HasLeft() ? legs[trip.FixedLegs - 1] : (TimedLeg?)null;
        foreach (var limits in duty.LimitsOf(trip, held?.Starts))
        {
            Outline.Begin(limits, atVault: held is null);
            if (held is null)
            {
                Outline.Stops[0].NotBefore = notBefore;
            }
            else
            {
                AddHeldStop(trip, held.Value, leaves: legs[trip.FixedLegs].Leaves);
            }

            foreach (var leg in legs[trip.FixedLegs..^1])
            {
                int readyAt = trip.HasLeft() ? int.MinValue : day.ReadyAt(trip.Stops[leg.Index].Consignments);
                Outline.AddSite(leg.Leg.Seconds, WindowsOf(trip, leg, visits), leg.ServiceSeconds, IsShelter(leg.Link.To), readyAt);
            }

            Outline.AddVault(legs[^1].Leg.Seconds);
            if (!OutlastsDay() && _timetable.TimeToDrive(waiving, TimingAim.Earliest) is not null)
            {
                return WithTimes(trip, legs);
            }
        }

        return null;
    }

    // A break that the crew expects there stands. One may still be given, unless the crew has reported the stop.
    private void AddHeldStop(Trip trip, in TimedLeg leg, int leaves)
    {
        var stop = trip.Stops[leg.Index];
        bool mayRest = IsShelter(leg.Link.To) && stop is { Reported: false, BreakMinutes: null };
        Outline.AddSite(driveSeconds: 0, new(new Interval(leg.Starts, leg.Starts)), leaves - leg.Starts, mayRest, readyAt: int.MinValue);
        if (stop.BreakMinutes >= Outline.Limits.Break?.Minutes)
        {
            Outline.Limits = Outline.Limits with { WorkingSince = leaves };
        }
    }

    private Trip WithTimes(Trip trip, TimedLeg[] legs)
    {
        var times = _timetable.Times;
        var stops = trip.Stops.ToArray();
        int skipped = trip.FixedLegs - 1;
        for (int at = Math.Max(0, skipped); at < stops.Length; at++)
        {
            bool isHeld = at < trip.FixedLegs;
            int? keptBreak = isHeld ? stops[at].BreakMinutes : null;
            stops[at] = stops[at] with
            {
                Start = day.Clock.Reading(times[at - skipped].Starts),
                Path = isHeld ? stops[at].Path : legs[at].Path,
                BreakMinutes = times[at - skipped].Rests ? Outline.Limits.Break!.Minutes : keptBreak,
            };
        }

        var timed = trip with { Stops = stops, Return = day.Clock.Reading(times[^1].Starts), ReturnPath = legs[^1].Path };
        return trip.HasLeft()
            ? timed
            : timed with { Depart = day.Clock.Reading(times[0].Starts), Load = stops.Sum(stop => stop.Deliver()) };
    }

    private VisitWindows WindowsOf(Trip trip, TimedLeg leg, ILookup<string, ClockTime> visits)
    {
        var stop = trip.Stops[leg.Index];
        if (stop.Pinned && !trip.HasLeft())
        {
            return new(new Interval(leg.Starts, leg.Starts));
        }

        // Either of two visits may come first, so each keeps clear of the other and of history.
        int place = leg.Link.To;
        var appointment = day.AppointmentOf(stop.Consignments);
        return visits.Contains(stop.Site) && day.Network.Rules.VisitMemory > 0
            ? day.WindowsAt(place, appointment, visits[stop.Site].Concat(day.RememberedAt(place)))
            : day.WindowsAt(place, appointment);
    }
}
