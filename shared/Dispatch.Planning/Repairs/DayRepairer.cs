using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>
/// Plans the rest of a published day again, and touches as few routes as it can: it repairs the trips that an incident has hit, and
/// then places each consignment that has no trip. It goes by the situation alone, so several incidents are no different from one.
/// </summary>
internal sealed class DayRepairer
{
    private readonly RepairedDay _repaired;
    private readonly Situation _situation;
    private readonly HashSet<Consignment> _wanted;
    private readonly IReadOnlyList<Consignment> _givenUp;
    private readonly bool _mayWaive;
    private readonly CancellationToken _outOfTime;

    private DayRepairer(
        PlanningDay day, Situation situation, IReadOnlyList<Consignment> givenUp, bool mayWaive, CancellationToken outOfTime)
    {
        _repaired = new(day, situation);
        _situation = situation;
        _wanted = [.. situation.Consignments];
        _givenUp = givenUp;
        _mayWaive = mayWaive;
        _outOfTime = outOfTime;
    }

    private IEnumerable<Consignment> Unplaced => _situation.Consignments.Except(_repaired.Trips.SelectMany(trip => trip.Consignments()));

    /// <param name="outOfTime">From then on, each choice takes the first answer that works.</param>
    public static Repair Repair(
        PlanningDay day, Situation situation, IReadOnlyList<Consignment> givenUp, bool mayWaive, CancellationToken outOfTime)
    {
        var repairer = new DayRepairer(day, situation, givenUp, mayWaive, outOfTime);
        repairer.RepairDamagedTrips();
        repairer.PlaceTheRest();
        return new(repairer._repaired.Changed, [.. repairer.Unplaced]);
    }

    private void RepairDamagedTrips()
    {
        foreach (var trip in _situation.Trips.OrderBy(trip => trip.Number))
        {
            if (Damaged(trip) is { } damaged)
            {
                _repaired.Put(new TripRepairer(_repaired, _mayWaive, _outOfTime).Repair(damaged));
            }
        }
    }

    private void PlaceTheRest()
    {
        // What was given up gets another try when a cancellation makes room, but with no waiver: that would hold up the cancellation.
        var stopsAhead = _situation.Trips.SelectMany(trip => trip.Stops.Skip(trip.FixedLegs));
        bool roomWasMade = stopsAhead.Any(stop => !stop.Consignments.All(_wanted.Contains));

        // Another stop can open a way round a closed link, so what failed is tried again until a pass places nothing.
        bool placedAny;
        do
        {
            placedAny = PlaceEach(skipped: roomWasMade ? [] : _givenUp);
        }
        while (placedAny && !_outOfTime.IsCancellationRequested);
    }

    // A consignment that makes way for another has a lower priority, so it comes up later.
    private bool PlaceEach(IReadOnlyList<Consignment> skipped)
    {
        HashSet<Consignment> tried = [.. skipped];
        bool placedAny = false;
        while (Unplaced.Except(tried).MaxBy(each => (each.Priority, each.Id.Number, each.Deliver)) is { } next)
        {
            tried.Add(next);
            bool mayWaive = _mayWaive && !_givenUp.Contains(next);
            if (new CheapestInsertion(_repaired, next, mayWaive, _outOfTime).Find() is { } trip)
            {
                _repaired.Put(trip);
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
        bool losesSome = kept.Consignments().Count() < trip.Consignments().Count();
        return losesSome || IsSqueezedByEarlierTrip(trip) || _situation.Blocks(trip, _repaired.Day.Network.Vault.Id) ? kept : null;
    }

    private Trip Abandoned(Trip trip)
    {
        TripStop[] made = [.. trip.Stops.Where(stop => stop.Reported)];
        var now = _repaired.Day.Clock.Reading(_situation.Now);
        return trip with { Stops = made, FixedLegs = made.Length + 1, Abandoned = true, Return = now };
    }

    // A stop that another van turns out to have made is not made again.
    private Trip WithWhatIsStillWanted(Trip trip)
    {
        var reported = _repaired.Trips.SelectMany(other => other.Stops).Where(stop => stop.Reported);
        var done = reported.SelectMany(stop => stop.Consignments).ToHashSet();
        bool IsDue(Consignment consignment) => _wanted.Contains(consignment) && !done.Contains(consignment);
        var stops = trip.Stops.Select(stop => stop.Reported ? stop : stop with { Consignments = [.. stop.Consignments.Where(IsDue)] });
        return trip with { Stops = [.. stops.Where((stop, at) => at < trip.FixedLegs || stop.Consignments.Count > 0)] };
    }

    private bool IsSqueezedByEarlierTrip(Trip trip)
    {
        var day = _repaired.Day;
        bool hasShift = day.VehicleOf(trip.Vehicle)?.MaxMinutes is not null;
        var earlier = _repaired.Changed.Where(other => other.Vehicle == trip.Vehicle && other.Number < trip.Number && !other.IsCalledOff());
        return !trip.HasLeft() && earlier.Any(other => hasShift || !Duty.HasTimeToLoad(day.Clock, other, trip));
    }
}
