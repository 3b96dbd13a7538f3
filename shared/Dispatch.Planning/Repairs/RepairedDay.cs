using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>What a trip costs, or what a change to it adds, in the order in which that counts.</summary>
internal readonly record struct Price(int Waivers, int Routes, double MissMinutes, double Metres)
{
    public (int, int, double, double) Rank => (Waivers, Routes, MissMinutes, Metres);

    /// <summary>No new waiver, and no greater miss. Misses are rounded to a thousandth of a minute.</summary>
    public bool WaivesNothing => Waivers == 0 && MissMinutes < 0.0005;
}

internal sealed record Offer(Trip Trip, Price Price);

/// <summary>A day that is being repaired: its trips so far, and which of them have changed.</summary>
internal sealed class RepairedDay(PlanningDay day, Situation situation)
{
    private readonly Timetabler _timetabler = new(day);
    private readonly Dictionary<(string, int), Trip> _changed = [];
    private readonly Dictionary<(string, int), (ILookup<string, ClockTime> Visits, Price Price)> _around = [];

    public PlanningDay Day => day;

    public Situation Situation => situation;

    public IReadOnlyList<Trip> Trips { get; private set; } = situation.Trips;

    public IReadOnlyList<Trip> Changed => [.. _changed.Values];

    public bool HasChanged(Trip trip) => _changed.ContainsKey(trip.Key());

    public void Put(Trip trip)
    {
        _changed[trip.Key()] = trip;
        Trips = Trip.Merge(Trips, [trip]);
        _around.Clear();
    }

    /// <summary>The trip with its times, and what it adds to the one that it would replace. Null if it breaks a hard limit.</summary>
    public Offer? Try(Trip trip, bool mayDelayNext = false)
    {
        if (!_around.TryGetValue(trip.Key(), out var around))
        {
            var visits = Trip.VisitsOf(Trips.Where(other => other.Key() != trip.Key()));
            around = _around[trip.Key()] = (visits, PriceOf([.. Trips.Where(other => other.Key() == trip.Key())], visits));
        }

        if (_timetabler.Reschedule(trip, situation with { Trips = Trips }, around.Visits, mayDelayNext) is not { } timed)
        {
            return null;
        }

        var (was, price) = (around.Price, PriceOf([timed], around.Visits));
        return new(timed, new(
            Math.Max(0, price.Waivers - was.Waivers), HasChanged(trip) ? 0 : 1, Math.Max(0, price.MissMinutes - was.MissMinutes),
            price.Metres - was.Metres));
    }

    private Price PriceOf(IReadOnlyList<Trip> trips, ILookup<string, ClockTime> visits)
    {
        var walk = PlanWalk.OfTrips(day, trips, visits);
        var ahead = walk.TripWaivers.Where(waiver => waiver.IsAhead).ToList();
        return new(ahead.Count, 0, ahead.Sum(waiver => waiver.Waiver.MissMinutes), walk.Metres);
    }
}
