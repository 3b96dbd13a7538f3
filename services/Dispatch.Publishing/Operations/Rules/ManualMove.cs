using Dispatch.Api;
using Dispatch.Domain;

namespace Dispatch.Publishing;

/// <summary>What a move makes of the trips that it touches, or why it cannot be made.</summary>
internal sealed record ManualMove(IReadOnlyList<Trip> Changed, Reason? Fault = null)
{
    public static ManualMove Apply(PlanningDay rules, Situation situation, Move move)
    {
        var source = situation.Trips.FirstOrDefault(trip => !trip.HasLeft() && trip.Stops.Any(stop => stop.Site == move.Site));
        Consignment[] unserved =
            [.. situation.Consignments.Where(each => each.Site == move.Site).Except(situation.Trips.SelectMany(trip => trip.Consignments()))];
        var stop = source?.Stops.First(stop => stop.Site == move.Site) ?? new TripStop(move.Site, default, unserved);
        if (stop.Consignments.Count == 0 || (move.Vehicle ?? source?.Vehicle) is not { } vehicle)
        {
            return new([], stop.Consignments.Count == 0 ? WhyNotMoved.NothingToMove(move.Site) : WhyNotMoved.NeedsVehicle(move.Site));
        }

        var own = situation.Trips.Where(trip => trip.Vehicle == vehicle).OrderBy(trip => trip.Number).ToList();
        int next = 1 + (own.LastOrDefault()?.Number ?? 0);
        int number = move.Trip
            ?? (vehicle == source?.Vehicle ? source.Number : own.FirstOrDefault(trip => !trip.HasLeft())?.Number ?? next);
        var target = own.FirstOrDefault(trip => trip.Number == number) ?? new Trip(vehicle, next, default, 0, [], default);
        bool within = target.Key() == source?.Key();
        var fault = target.Number != number ? WhyNotMoved.NoSuchTrip(vehicle, number, next)
            : target.HasLeft() ? WhyRefused.VanHasLeft(vehicle, number)
            : !within && target.Stops.Any(other => other.Site == move.Site) ? WhyNotMoved.StopsThereAlready(vehicle, move.Site, number)
            : move.Position > target.Stops.Count + (within ? 0 : 1) ? WhyNotMoved.NoSuchPosition(number, vehicle, move.Position)
            : null;
        if (fault is not null)
        {
            return new([], fault);
        }

        bool pinned = move.Pinned ?? (move.Start is not null || stop.Pinned);
        if (within && move is { Position: null, Start: null })
        {
            return new([Pin(target, move.Site, pinned)]);
        }

        var (scheduler, trips, changed) = (new Timetabler(rules), situation, new List<Trip>());
        if (source is not null && !within)
        {
            if (Time(scheduler, trips,
                source with { Stops = [.. source.Stops.Where(other => other.Site != move.Site)] }) is not { } shorter)
            {
                return new([], WhyNotMoved.StrandsOtherStops(move.Site, source.Vehicle));
            }

            changed.Add(shorter);
            trips = trips with { Trips = Trip.Merge(trips.Trips, changed) };
        }

        var (others, moved) = (target.Stops.Where(other => other.Site != move.Site).ToList(),
            stop with { Start = move.Start ?? default, Pinned = move.Start is not null });
        var best = (move.Position is { } position ? [position - 1] : Enumerable.Range(0, others.Count + 1))
            .Select(at => Time(scheduler, trips, target with { Stops = [.. others[..at], moved, .. others[at..]] })).OfType<Trip>()
            .MinBy(trip => PlanWalk.OfTrips(rules, [trip]) is var walk ? (walk.Waivers.Count, walk.Metres) : default);
        return best is null
            ? new([], WhyNotMoved.BreaksLimit(vehicle))
            : new([.. changed, Pin(best, move.Site, pinned)]);
    }

    private static Trip Pin(Trip trip, string site, bool pinned) =>
        trip with { Stops = [.. trip.Stops.Select(stop => stop.Site == site ? stop with { Pinned = pinned } : stop)] };

    private static Trip? Time(Timetabler scheduler, Situation trips, Trip trip) =>
        scheduler.Reschedule(trip, trips, Trip.VisitsOf(trips.Trips.Where(other => other.Key() != trip.Key())));
}
