using Dispatch.Domain.Duties;

namespace Dispatch.Planning.Repairs;

/// <summary>
/// Plans the rest of a published day again, and touches as few routes as it can: it repairs the trips that an incident has hit, and
/// then places each consignment that has no trip. It goes by the situation alone, so several incidents are no different from one.
/// </summary>
/// <param name="outOfTime">From then on, each choice takes the first answer that works.</param>
internal sealed class DayRepairer(RepairedDay repaired, IReadOnlyList<Consignment> givenUp, bool mayWaive, CancellationToken outOfTime)
{
    private readonly Situation _situation = repaired.Situation;
    private readonly HashSet<Consignment> _wanted = [.. repaired.Situation.Consignments];

    /// <summary>Never placed, because an emergency has taken their place.</summary>
    public IReadOnlyList<Consignment> MadeUpFor { get; init; } = [];

    public void RepairDamagedTrips()
    {
        foreach (var trip in _situation.Trips.OrderBy(trip => trip.Number))
        {
            if (Damaged(trip) is { } damaged)
            {
                repaired.Put(new TripRepairer(repaired, mayWaive, outOfTime).Repair(damaged));
            }
        }
    }

    /// <summary>To mend one trip can put another's visit to the same site too near. After a rejection, that one gives way.</summary>
    public void RepairTripsWithNewWaivers()
    {
        HashSet<(string, int)> tried = [];
        while (repaired.NewWaivers().Find(miss => !tried.Contains(miss.Trip.Key())) is { } miss)
        {
            tried.Add(miss.Trip.Key());
            var trip = repaired.Trips.First(same => same.Key() == miss.Trip.Key());
            repaired.Put(new TripRepairer(repaired, mayWaive, outOfTime).Repair(trip));
        }
    }

    public void PlaceTheRest()
    {
        // What was given up gets another try when a cancellation makes room, but with no waiver: that would hold up the cancellation.
        var stopsAhead = _situation.Trips.SelectMany(trip => trip.Stops.Skip(trip.FixedLegs));
        bool roomWasMade = stopsAhead.Any(stop => !stop.Consignments.All(_wanted.Contains));

        // Another stop can open a way round a closed link, so what failed is tried again until a pass places nothing.
        bool placedAny;
        do
        {
            placedAny = PlaceEach(skipped: roomWasMade ? [] : givenUp);
        }
        while (placedAny && !outOfTime.IsCancellationRequested);
    }

    // A consignment that makes way for another has a lower priority, so it comes up later.
    private bool PlaceEach(IReadOnlyList<Consignment> skipped)
    {
        HashSet<Consignment> tried = [.. skipped, .. MadeUpFor];
        bool placedAny = false;
        while (repaired.Unplaced.Except(tried).MaxBy(each => (each.Priority, each.Id.Number, each.Deliver)) is { } next)
        {
            tried.Add(next);
            bool mayWaiveForIt = mayWaive && !givenUp.Contains(next);
            if (new CheapestInsertion(repaired, next, mayWaiveForIt, outOfTime).Find() is { } trip)
            {
                repaired.Put(trip);
                placedAny = true;
            }
        }

        return placedAny;
    }

    /// <summary>The trip without what it can no longer do; null if it can go on as it is.</summary>
    private Trip? Damaged(Trip trip)
    {
        if (_situation.VansOut.Contains(trip.Vehicle) && !trip.Abandoned && !trip.Ended)
        {
            return trip.HasLeft() ? Abandoned(trip) : trip with { Stops = [] };
        }

        var kept = WithWhatIsStillWanted(trip);
        if (_situation.IsCancelled && trip.HasStopsAhead())
        {
            return kept with { Stops = [.. kept.Stops.Take(trip.FixedLegs)] };
        }

        bool isBlocked = _situation.Blocks(trip, repaired.Day.Network.Vault.Id) || repaired.Streets.Blocks(trip);
        bool losesSome = kept.Consignments().Count() < trip.Consignments().Count();
        return losesSome || IsSqueezedByEarlierTrip(trip) || isBlocked ? kept : null;
    }

    private Trip Abandoned(Trip trip)
    {
        TripStop[] made = [.. trip.Stops.Where(stop => stop.Reported)];
        var now = repaired.Day.Clock.Reading(_situation.Now);
        return trip with { Stops = made, FixedLegs = made.Length + 1, Abandoned = true, Return = now };
    }

    // A stop that another van turns out to have made is not made again.
    private Trip WithWhatIsStillWanted(Trip trip)
    {
        var reported = repaired.Trips.SelectMany(other => other.Stops).Where(stop => stop.Reported);
        var done = reported.SelectMany(stop => stop.Consignments).ToHashSet();
        bool IsDue(Consignment consignment) => _wanted.Contains(consignment) && !done.Contains(consignment);
        var stops = trip.Stops.Select(stop => stop.Reported ? stop : stop with { Consignments = [.. stop.Consignments.Where(IsDue)] });
        return trip with { Stops = [.. stops.Where((stop, at) => at < trip.FixedLegs || stop.Consignments.Count > 0)] };
    }

    private bool IsSqueezedByEarlierTrip(Trip trip)
    {
        var day = repaired.Day;
        bool sharesLimit = day.VehicleOf(trip.Vehicle) is { MaxMinutes: not null } or { Break: not null };
        var earlier = repaired.Changed.Where(other => other.Vehicle == trip.Vehicle && other.Number < trip.Number && !other.IsCalledOff());
        return !trip.HasLeft() && earlier.Any(other => sharesLimit || !Duty.HasTimeToLoad(day, other, trip));
    }
}
