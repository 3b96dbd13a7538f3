using Dispatch.Domain.Duties;

namespace Dispatch.Planning.Repairs;

/// <summary>Makes a damaged trip drivable again, within itself where that is possible.</summary>
internal sealed class TripRepairer(RepairedDay repaired, bool mayWaive, CancellationToken outOfTime)
{
    /// <summary>Keeps the order if it can; or else moves one stop; or else sheds stops, for other trips to take.</summary>
    public Trip Repair(Trip trip)
    {
        while (true)
        {
            if ((Reordered(trip) ?? Unpinned(trip) ?? WithOneStopLess(trip)) is { } drivable)
            {
                return drivable;
            }

            trip = trip.Without(StopsAhead(trip).MinBy(at => (Worth(trip.Stops[at]), -at)));
        }
    }

    private static IEnumerable<int> StopsAhead(Trip trip) => Enumerable.Range(0, trip.Stops.Count).Skip(trip.FixedLegs);

    private static (bool Pinned, int Priority) Worth(TripStop stop) => (stop.Pinned, stop.Priority());

    private static IEnumerable<Trip> WithOneStopMoved(Trip trip) =>
        from source in StopsAhead(trip)
        from target in StopsAhead(trip)
        where target != source && target != source - 1
        select trip.Without(source).With(target, trip.Stops[source]);

    private static TimedTrip? Cheaper(TimedTrip? best, TimedTrip? other) =>
        best is null || (other is not null && other.Cost.IsBelow(best.Cost)) ? other : best;

    private Trip? Reordered(Trip trip)
    {
        var best = Time(trip);
        if (best is { Cost.WaivesNothing: true })
        {
            return best.Trip;
        }

        foreach (var order in WithOneStopMoved(trip).TakeWhile(_ => !outOfTime.IsCancellationRequested))
        {
            best = Cheaper(best, Time(order));
        }

        return best?.Trip;
    }

    private Trip? Unpinned(Trip trip) => !trip.HasLeft() && trip.Stops.Any(stop => stop.Pinned)
        ? Time(trip with { Stops = [.. trip.Stops.Select(stop => stop with { Pinned = false })] })?.Trip
        : null;

    // The stops that are worth least go first.
    private Trip? WithOneStopLess(Trip trip)
    {
        TimedTrip? best = null;
        foreach (var equals in StopsAhead(trip).GroupBy(at => Worth(trip.Stops[at])).OrderBy(group => group.Key))
        {
            foreach (int at in equals.TakeWhile(_ => best is null || !outOfTime.IsCancellationRequested))
            {
                best = Cheaper(best, Time(trip.Without(at)));
            }

            if (best is not null)
            {
                return best.Trip;
            }
        }

        return null;
    }

    // A van with no stop ahead has to come home, whatever that waives.
    private TimedTrip? Time(Trip trip)
    {
        var timed = repaired.Time(trip, mayDelayNext: true);
        return mayWaive || !trip.HasStopsAhead() || timed is { Cost.WaivesNothing: true } ? timed : null;
    }
}
