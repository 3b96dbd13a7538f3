using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Duties;

/// <param name="Leg">Its place in the trip, from 0.</param>
internal sealed record TripWaiver(Trip Trip, int Leg, Waiver Waiver)
{
    /// <summary>The leg is still to be driven.</summary>
    public bool IsAhead => Leg >= Trip.FixedLegs;
}

/// <summary>
/// What trips drive, carry, waive and break, found by following each van from the vault and back. It trusts no solver.
/// Only legs that are still to be driven are held to the hard limits: the others are facts. A fresh plan has no such facts yet.
/// </summary>
internal sealed class PlanWalk
{
    private readonly PlanningDay _day;
    private readonly ILookup<string, ClockTime> _visits;
    private readonly List<TimedLeg> _legs = [];
    private readonly List<TripWaiver> _waivers = [];
    private readonly List<PlanFault> _faults = [];
    private readonly HashSet<string> _served = [];

    private PlanWalk(PlanningDay day, ILookup<string, ClockTime> visits)
    {
        _day = day;
        _visits = visits;
    }

    public long Metres => _legs.Sum(leg => (long)leg.Metres);

    public IReadOnlyList<DutyFigures> Duties => DutyFigures.Of(_day, _legs);

    /// <summary>To the cent; null unless a vehicle has costs.</summary>
    public double? Cost => _day.Network.HasCosts ? Math.Round(Duties.Sum(duty => duty.Cost!.Value), 2) : null;

    /// <summary>What the ranking and the limit on detours go by: the metres, or the cost as <see cref="CostScale"/> has it.</summary>
    public long CostedMetres =>
        CostScale.MetresPerCost(_day.Network) is { } scale ? (long)Math.Round(scale * Duties.Sum(duty => duty.Cost!.Value)) : Metres;

    /// <summary>By how much the duties' lengths differ beyond the rule for fair days.</summary>
    public int UnfairSeconds =>
        _day.Network.Rules.DutySpreadMinutes > 0 ? _day.Network.Rules.UnfairSeconds(DutyFigures.SpreadSeconds(Duties)) : 0;

    /// <summary>Trip by trip, in the order given.</summary>
    public IReadOnlyList<TimedLeg> Legs => _legs;

    public IReadOnlySet<string> Served => _served;

    /// <summary>The waivers that these trips need, each with its leg.</summary>
    public IReadOnlyList<TripWaiver> TripWaivers => _waivers;

    public IReadOnlyList<Waiver> Waivers => [.. _waivers.Select(waiver => waiver.Waiver)];

    /// <summary>The hard limits that they break.</summary>
    public IReadOnlyList<PlanFault> Faults => _faults;

    /// <summary>The walk of a fresh plan, which serves each of the day's demands once at most.</summary>
    public static PlanWalk Of(PlanningDay day, IReadOnlyList<Route> routes)
    {
        var walk = new PlanWalk(day, Trip.NoVisits);
        var trips = walk.TripsOf(routes);
        walk.Follow(trips, wholeDay: trips);
        return walk;
    }

    /// <summary>The walk of a day under way, on which a site may be visited again.</summary>
    /// <param name="visits">All of the day's visits, if there are more than these trips make.</param>
    /// <param name="wholeDay">These trips and the others, for each van's duty.</param>
    public static PlanWalk OfTrips(
        PlanningDay day, IReadOnlyList<Trip> trips, ILookup<string, ClockTime>? visits = null, IReadOnlyList<Trip>? wholeDay = null)
    {
        var walk = new PlanWalk(day, visits ?? Trip.VisitsOf(trips));
        walk.Follow(trips, wholeDay ?? trips);
        return walk;
    }

    /// <summary>The one place that follows a van: its legs at the trip's own times, whether or not they can be kept.</summary>
    public static IEnumerable<TimedLeg> LegsOf(PlanningDay day, Trip trip)
    {
        int here = Network.VaultPlace;
        int leaves = day.Clock.Elapsed(trip.Depart);
        decimal cash = trip.Load;
        for (int index = 0; index < trip.Stops.Count + (trip.Abandoned ? 0 : 1); index++)
        {
            var stop = index < trip.Stops.Count ? trip.Stops[index] : null;
            int there = stop is null ? Network.VaultPlace : day.Network.PlaceOf(stop.Site)!.Value;
            var leg = day.Travel.LegOf(new(here, there), trip.PathOf(index));
            int starts = day.Clock.Elapsed(stop?.Start ?? trip.Return);
            int ends = starts + (stop is null ? 0 : day.Network.Sites[there - 1].ServiceSecondsFor(stop.Deliver(), stop.Collect()));
            cash += index == trip.FixedLegs ? trip.Variance : 0;
            decimal cashAfter = stop is null ? cash : cash + (stop.Collect() - stop.Deliver());
            yield return new(trip.Vehicle, index, leg, cash, leaves, day.Travel.Arrive(leg, leaves), starts, ends, cashAfter);

            here = there;
            leaves = ends + (60 * (stop?.BreakMinutes ?? 0));
            cash = cashAfter;
        }
    }

    /// <summary>Whether two plans may share a lottery: they serve the same sites, with as many waivers.</summary>
    public bool IsPeerOf(PlanWalk other) => _waivers.Count == other._waivers.Count && _served.SetEquals(other._served);

    // A route that names what the day does not have cannot be followed.
    private List<Trip> TripsOf(IReadOnlyList<Route> routes)
    {
        List<Trip> trips = [];
        HashSet<(string, int)> numbered = [];
        foreach (var route in routes)
        {
            void Refuse(Reason cause) => _faults.Add(new(PlanFaultKind.Coverage, route.Vehicle, cause));
            Reason[] unknown = [.. UnknownNames(route)];
            Array.ForEach(unknown, Refuse);
            if (unknown.Length > 0)
            {
                continue;
            }

            var trip = Trip.Of(route, site => _day.DemandOf(site)!);
            trips.Add(trip);
            if (!numbered.Add(trip.Key()))
            {
                Refuse(WhyFaulty.TripRepeated());
            }

            foreach (var stop in route.Stops)
            {
                if (!_served.Add(stop.Site))
                {
                    Refuse(WhyFaulty.AlreadyServed(stop.Site));
                }
            }
        }

        return trips;
    }

    private IEnumerable<Reason> UnknownNames(Route route)
    {
        if (_day.VehicleOf(route.Vehicle) is null)
        {
            yield return WhyFaulty.NotInFleet();
        }

        if (route.Stops.Count == 0)
        {
            yield return WhyFaulty.NoStops();
        }

        foreach (var stop in route.Stops.Where(stop => _day.DemandOf(stop.Site) is null))
        {
            yield return WhyFaulty.StopWithoutDemand(stop.Site);
        }
    }

    private void Follow(IReadOnlyList<Trip> trips, IReadOnlyList<Trip> wholeDay)
    {
        var duties = wholeDay.ToLookup(trip => trip.Vehicle);
        foreach (var trip in trips.Where(trip => trip.Stops.Count > 0))
        {
            var vehicle = _day.VehicleOf(trip.Vehicle)!;

            // A van with no stop left has to come home, whatever it carries and however late it is.
            if (trip.HasStopsAhead())
            {
                CheckDuty(trip, new Duty(_day, vehicle, [.. duties[trip.Vehicle].Where(other => !ReferenceEquals(other, trip))]));
            }

            foreach (var leg in LegsOf(_day, trip))
            {
                _legs.Add(leg);
                var windows = leg.IsHomeward ? null : WindowsOf(trip.Stops[leg.Index], leg);
                Waive(trip, leg, windows);
                if (trip.HasStopsAhead() && leg.Index >= trip.FixedLegs)
                {
                    CheckLimits(trip, vehicle, leg, windows);
                }
            }
        }
    }

    // A visit earlier on the same day is the latest that a watcher remembers.
    private VisitWindows WindowsOf(TripStop stop, in TimedLeg leg)
    {
        _served.Add(stop.Site);
        int place = leg.Link.To;
        var appointment = _day.AppointmentOf(stop.Consignments);
        if (!_visits.Contains(stop.Site))
        {
            return _day.WindowsAt(place, appointment);
        }

        int starts = leg.Starts;
        var earlier = _visits[stop.Site].Where(visit => _day.Clock.Elapsed(visit) <= starts).OrderByDescending(_day.Clock.Elapsed).ToList();
        earlier.Remove(stop.Start);
        return earlier.Count == 0
            ? _day.WindowsAt(place, appointment)
            : _day.WindowsAt(place, appointment, earlier.Concat(_day.RememberedAt(place)).Take(_day.Network.Rules.VisitMemory));
    }

    private void Waive(Trip trip, in TimedLeg leg, VisitWindows? windows)
    {
        foreach (var rule in SecurityChecks.Rules)
        {
            if (SecurityChecks.MissSeconds(rule, _day, leg, windows) is > 0 and var seconds)
            {
                _waivers.Add(new(trip, leg.Index, new(rule)
                {
                    Vehicle = trip.Vehicle,
                    From = From(leg),
                    To = To(leg),
                    MissMinutes = Math.Round(seconds / 60.0, 3),
                }));
            }
        }
    }

    // Two trips of one van find the same fault in its duty.
    private void CheckDuty(Trip trip, Duty duty)
    {
        foreach (var fault in duty.Breaches(trip).Select(cause => new PlanFault(PlanFaultKind.Timing, trip.Vehicle, cause)))
        {
            if (!_faults.Contains(fault))
            {
                _faults.Add(fault);
            }
        }
    }

    private void CheckLimits(Trip trip, Vehicle vehicle, in TimedLeg leg, VisitWindows? windows)
    {
        var clock = _day.Clock;
        void Fault(PlanFaultKind kind, Reason cause) => _faults.Add(new(kind, trip.Vehicle, cause));
        if (leg.Cash > vehicle.CashLimit)
        {
            Fault(PlanFaultKind.CashLimit, WhyFaulty.OverCashLimit(From(leg), To(leg)));
        }

        if (!leg.Leg.HasRoad)
        {
            Fault(PlanFaultKind.NoRoad, WhyFaulty.NoRoad(From(leg), To(leg)));
        }
        else if (trip.PathOf(leg.Index) is { } path && _day.Travel.WhyNot(leg.Link, path) is { } cause)
        {
            Fault(PlanFaultKind.NoRoad, cause);
        }
        else if (leg.WaitSeconds < 0)
        {
            Fault(PlanFaultKind.Timing, WhyFaulty.TooEarly(To(leg), clock.Reading(leg.Starts), clock.Reading(leg.Arrives)));
        }

        if (windows is not null)
        {
            _faults.AddRange(StopChecks.Faults(_day, vehicle, trip, leg, windows));
        }
    }

    private string From(in TimedLeg leg) => _day.Network.IdAt(leg.Link.From);

    private string To(in TimedLeg leg) => _day.Network.IdAt(leg.Link.To);
}
