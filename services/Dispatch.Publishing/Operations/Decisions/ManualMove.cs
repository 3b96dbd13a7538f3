using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>What a move makes of the trips that it touches, or why it cannot be made.</summary>
internal sealed record ManualMove(IReadOnlyList<Trip> Changed, Reason[] Faults)
{
    public static ManualMove Apply(PlanningDay planningDay, Situation situation, Move move)
    {
        var source = SourceOf(situation, move);
        var stop = source?.Stops.First(stop => stop.Site == move.Site) ?? StopForUnserved(situation, move.Site);
        if (stop.Consignments.Count == 0)
        {
            return Refused(WhyNotMoved.NothingToMove(move.Site));
        }

        if ((move.Vehicle ?? source?.Vehicle) is not { } vehicle)
        {
            return Refused(WhyNotMoved.NeedsVehicle(move.Site));
        }

        var target = TargetOf(situation, vehicle, move.Trip ?? (vehicle == source?.Vehicle ? source.Number : null));
        bool staysOnTrip = target.Key() == source?.Key();
        if (WhyNot(target, move, staysOnTrip) is { } fault)
        {
            return Refused(fault);
        }

        bool pinned = move.Pinned ?? (move.Start is not null || stop.Pinned);
        if (staysOnTrip && move is { Position: null, Start: null })
        {
            return new([Pin(target, move.Site, pinned)], []);
        }

        List<Trip> changed = [];
        if (source is not null && !staysOnTrip)
        {
            if (Time(planningDay, situation, source.Without(move.Site)) is not { } shorter)
            {
                return Refused([
                    WhyNotMoved.StrandsOtherStops(move.Site, source.Vehicle),
                    .. BrokenLimits.Of(planningDay, situation, source.Without(move.Site), move.Site),
                ]);
            }

            changed.AddRange(shorter);
            situation = situation with { Trips = Trip.Merge(situation.Trips, changed) };
        }

        var moved = stop with { Start = move.Start ?? default, Pinned = move.Start is not null };
        var choices = WithStop(target.Without(move.Site), moved, move.Position);
        if (BestOf(planningDay, situation, choices) is [var best, .. var delayed])
        {
            Trip[] latest = [Pin(best, move.Site, pinned), .. delayed];
            return new([.. changed.ExceptBy(latest.Select(trip => trip.Key()), trip => trip.Key()), .. latest], []);
        }

        var fewest = choices.Select(trip => BrokenLimits.Of(planningDay, situation, trip, move.Site)).MinBy(limits => limits.Length)!;
        return fewest.Length > 0 ? Refused(fewest) : Refused(WhyNotMoved.NoTimetable(vehicle));
    }

    private static ManualMove Refused(params Reason[] faults) => new([], faults);

    // A site may have two visits ahead. A pin is set or removed on the trip that is named.
    private static Trip? SourceOf(Situation situation, Move move)
    {
        var calling = situation.Trips.Where(trip => !trip.HasLeft() && trip.StopAt(move.Site) is not null).ToList();
        var named = calling.Find(trip => move.Pinned is not null && trip.Vehicle == move.Vehicle && trip.Number == move.Trip);
        return named ?? calling.FirstOrDefault();
    }

    private static TripStop StopForUnserved(Situation situation, string site)
    {
        var planned = situation.Trips.SelectMany(trip => trip.Consignments());
        return new(site, default, [.. situation.Consignments.Where(consignment => consignment.Site == site).Except(planned)]);
    }

    /// <summary>The van's trip of this number or, with none given, its first that has not left. Failing that, a new one.</summary>
    private static Trip TargetOf(Situation situation, string vehicle, int? number)
    {
        var own = situation.Trips.Where(trip => trip.Vehicle == vehicle).OrderBy(trip => trip.Number).ToList();
        return own.Find(trip => number is null ? !trip.HasLeft() : trip.Number == number)
            ?? Trip.Empty(vehicle, 1 + (own.LastOrDefault()?.Number ?? 0));
    }

    private static Reason? WhyNot(Trip target, Move move, bool staysOnTrip)
    {
        if (move.Trip is { } asked && asked != target.Number)
        {
            return WhyNotMoved.NoSuchTrip(target.Vehicle, asked, target.Number);
        }

        if (target.HasLeft())
        {
            return WhyRefused.VanHasLeft(target.Vehicle, target.Number);
        }

        if (!staysOnTrip && target.Stops.Any(stop => stop.Site == move.Site))
        {
            return WhyNotMoved.StopsThereAlready(target.Vehicle, move.Site, target.Number);
        }

        int positions = target.Stops.Count + (staysOnTrip ? 0 : 1);
        return move.Position > positions ? WhyNotMoved.NoSuchPosition(target.Number, target.Vehicle, move.Position) : null;
    }

    /// <param name="position">From 1; null for every one.</param>
    private static List<Trip> WithStop(Trip host, TripStop stop, int? position)
    {
        var places = position is { } given ? [given - 1] : Enumerable.Range(0, host.Stops.Count + 1);
        return [.. places.Select(at => host.With(at, stop))];
    }

    /// <summary>
    /// The one with the fewest waivers, then the fewest trips delayed, and then the least cost or metres, followed by those that it
    /// delays. Null if none has a timetable.
    /// </summary>
    private static List<Trip>? BestOf(PlanningDay planningDay, Situation situation, List<Trip> choices)
    {
        (int Waivers, int Trips, long Metres) Rank(List<Trip> trips)
        {
            // Wages go by the van's whole duty.
            Trip[] duty = [.. Trip.Merge(situation.Trips, trips).Where(trip => trip.Vehicle == trips[0].Vehicle)];
            return (PlanWalk.OfTrips(planningDay, trips).TripWaivers.Count, trips.Count, PlanWalk.OfTrips(planningDay, duty).CostedMetres);
        }

        return choices.Select(trip => Time(planningDay, situation, trip)).OfType<List<Trip>>().MinBy(Rank);
    }

    public static Trip Pin(Trip trip, string site, bool pinned) =>
        trip with { Stops = [.. trip.Stops.Select(stop => stop.Site == site ? stop with { Pinned = pinned } : stop)] };

    /// <summary>The trip with its times, and then the van's trips that must leave later for it; null if that cannot be.</summary>
    private static List<Trip>? Time(PlanningDay planningDay, Situation situation, Trip trip)
    {
        var timetabler = new Timetabler(planningDay);
        var visits = Trip.VisitsOf(situation.Trips.Where(other => other.Key() != trip.Key()));
        if (timetabler.Reschedule(trip, situation, visits) is { } alone)
        {
            return [alone];
        }

        var next = situation.Trips.Where(other => other.Vehicle == trip.Vehicle && other.Number > trip.Number).MinBy(other => other.Number);
        if (next is null || next.HasLeft() || timetabler.Reschedule(trip, situation, visits, mayDelayNext: true) is not { } longer)
        {
            return null;
        }

        var after = situation with { Trips = Trip.Merge(situation.Trips, [longer]) };
        return Time(planningDay, after, next) is { } delayed ? [longer, .. delayed] : null;
    }
}
