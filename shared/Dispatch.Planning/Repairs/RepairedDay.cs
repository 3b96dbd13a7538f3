using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;

namespace Dispatch.Planning.Repairs;

/// <param name="Cost">What it adds to the trip that it would replace.</param>
internal sealed record TimedTrip(Trip Trip, ChangeCost Cost);

/// <summary>A day that is being repaired: its trips so far, and which of them have changed.</summary>
internal sealed class RepairedDay(PlanningDay day, Situation situation)
{
    private readonly Dictionary<(string, int), Trip> _handedOver = [];
    private readonly Dictionary<(string, int), Trip> _changed = [];
    private readonly Dictionary<(string, int), (ILookup<string, ClockTime> OtherVisits, ChangeCost Cost)> _standing = [];

    public OpenStreets Streets { get; } = new(day, situation.ClosedStreets);

    public PlanningDay Day => Streets.Day;

    public WaiversInForce Waivers { get; init; } = new([], situation.Trips, situation.Trips);

    /// <summary>After a rejection. To count waivers is not enough then, because a trip may swap an approved one for another.</summary>
    public bool RefusesNewWaivers { get; init; }

    /// <summary>As it was before the repair.</summary>
    public Situation Situation => situation;

    public IReadOnlyList<Trip> Trips { get; private set; } = situation.Trips;

    public IReadOnlyList<Trip> Changed => [.. _changed.Values];

    public bool HasChanged(Trip trip) => _changed.ContainsKey(trip.Key());

    public IEnumerable<Consignment> Unplaced => situation.Consignments.Except(Trips.SelectMany(trip => trip.Consignments()));

    public Trip NewTripOf(Vehicle van)
    {
        var own = situation.Trips.Concat(Trips).Where(trip => trip.Vehicle == van.Id);
        return Trip.Empty(van.Id, 1 + own.Select(trip => trip.Number).DefaultIfEmpty().Max());
    }

    public ChangedTrip WithEarlierSelf(Trip trip) =>
        new(trip, _handedOver.GetValueOrDefault(trip.Key()) ?? situation.Trips.FirstOrDefault(was => was.Key() == trip.Key()));

    public List<TripWaiver> NewWaivers() => Waivers.NewAfter(Day, Changed);

    public bool AddsNoWaiver(Trip trip)
    {
        var ofOthers = NewWaivers().Where(miss => miss.Trip.Key() != trip.Key()).Select(miss => miss.Waiver).ToList();
        return Waivers.NewAfter(Day, [.. Changed.Where(other => other.Key() != trip.Key()), trip])
            .TrueForAll(miss => miss.Trip.Key() != trip.Key() && miss.Waiver.IsCoveredBy(ofOthers));
    }

    /// <param name="inPlaceOf">Another van's trip, which this one takes over.</param>
    public void Put(Trip trip, Trip? inPlaceOf = null)
    {
        if (inPlaceOf is not null)
        {
            _handedOver[trip.Key()] = inPlaceOf;
        }

        _changed[trip.Key()] = trip;
        Trips = Trip.Merge(Trips, [trip]);
        _standing.Clear();
    }

    /// <summary>Null if the trip breaks a hard limit.</summary>
    public TimedTrip? Time(Trip trip, bool mayDelayNext = false)
    {
        if (!_standing.TryGetValue(trip.Key(), out var standing))
        {
            var visits = Trip.VisitsOf(Trips.Where(other => other.Key() != trip.Key()));
            standing = (visits, CostOf(trip.Key(), Trips.FirstOrDefault(other => other.Key() == trip.Key()), visits));
            _standing[trip.Key()] = standing;
        }

        if (Streets.Reschedule(trip, situation with { Trips = Trips }, standing.OtherVisits, mayDelayNext) is not { } timed)
        {
            return null;
        }

        if (RefusesNewWaivers && timed.HasStopsAhead() && !AddsNoWaiver(timed))
        {
            return null;
        }

        var cost = CostOf(trip.Key(), timed, standing.OtherVisits);
        return new(timed, new(
            Waivers: Math.Max(0, cost.Waivers - standing.Cost.Waivers),
            Routes: HasChanged(trip) ? 0 : 1,
            MissMinutes: Math.Max(0, cost.MissMinutes - standing.Cost.MissMinutes),
            Metres: cost.Metres - standing.Cost.Metres));
    }

    private ChangeCost CostOf((string Vehicle, int Number) key, Trip? trip, ILookup<string, ClockTime> visits)
    {
        Trip[] trips = trip is null ? [] : [trip];
        var walk = PlanWalk.OfTrips(Day, trips, visits);

        // Wages and the fixed cost go by the van's whole duty.
        var others = Trips.Where(other => other.Vehicle == key.Vehicle && other.Number != key.Number);
        long metres = Day.Network.HasCosts ? PlanWalk.OfTrips(Day, [.. others, .. trips], visits).CostedMetres : walk.Metres;
        var ahead = walk.TripWaivers.Where(waiver => waiver.IsAhead).ToList();
        return new(ahead.Count, Routes: 0, ahead.Sum(waiver => waiver.Waiver.MissMinutes), metres);
    }
}
