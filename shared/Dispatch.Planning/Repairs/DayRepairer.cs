using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>
/// Plans the rest of a published day again, and touches as few routes as it can: it mends the trips that an incident has hit, and
/// then places each consignment that has no trip. It goes by the situation alone, so several incidents are no different from one.
/// </summary>
internal static class DayRepairer
{
    /// <param name="hurry">From then on, each choice takes the first answer that works.</param>
    public static Repair Repair(PlanningDay day, Situation situation, IReadOnlyList<Consignment> givenUp, bool mayWaive, CancellationToken hurry)
    {
        var (draft, wanted) = (new RepairedDay(day, situation), situation.Consignments.ToHashSet());
        foreach (var trip in situation.Trips.OrderBy(trip => trip.Number))
        {
            if (Damaged(draft, trip, wanted) is { } damaged)
            {
                draft.Put(Mending.Mend(draft, damaged, mayWaive, hurry));
            }
        }

        // What was given up gets another try when a cancellation makes room, but with no waiver: that would hold up the cancellation.
        bool freed = situation.Trips.SelectMany(trip => trip.Stops.Skip(trip.FixedLegs)).Any(stop => !stop.Consignments.All(wanted.Contains));
        HashSet<Consignment> leftOut = freed ? [] : [.. givenUp];

        // Another consignment's stop can open a way round a closed link, so what failed is tried again until a pass places nothing.
        bool placedAny;
        do
        {
            placedAny = PlaceEach([.. leftOut]);
        }
        while (placedAny && !hurry.IsCancellationRequested);

        return new(draft.Changed, [.. Unplaced()]);

        bool PlaceEach(HashSet<Consignment> tried)
        {
            // A consignment that makes way for another has a lower priority, so it comes up later.
            bool placed = false;
            while (Unplaced().Except(tried).MaxBy(each => (each.Priority, each.Id.Number, each.Deliver)) is { } each)
            {
                tried.Add(consignment);
                if (Placing.Place(draft, consignment, mayWaive && !givenUp.Contains(consignment), hurry) is { } trip)
                {
                    draft.Put(trip);
                    placed = true;
                }
            }

            return placed;
        }

        IEnumerable<Consignment> Unplaced() => situation.Consignments.Except(draft.Trips.SelectMany(trip => trip.Consignments()));
    }

    /// <summary>The trip without what it can no longer do; null if it can go on as it is.</summary>
    private static Trip? Damaged(RepairedDay draft, Trip trip, HashSet<Consignment> wanted)
    {
        var (situation, clock) = (draft.Situation, draft.Day.Clock);
        if (situation.VansOut.Contains(trip.Vehicle) && !trip.Abandoned && !trip.Ended)
        {
            TripStop[] made = [.. trip.Stops.Where(stop => stop.Reported)];
            return trip.HasLeft()
                ? trip with { Stops = made, FixedLegs = made.Length + 1, Abandoned = true, Return = clock.Reading(situation.Now) }
                : trip with { Stops = [] };
        }

        // A stop that another van turns out to have made is not made again.
        var done = draft.Trips.SelectMany(other => other.Stops).Where(stop => stop.Reported).SelectMany(stop => stop.Consignments).ToHashSet();
        var stops = trip.Stops
            .Select(stop =>
                stop.Reported ? stop : stop with { Consignments = [.. stop.Consignments.Where(each => wanted.Contains(each) && !done.Contains(each))] });
        var kept = trip with { Stops = [.. stops.Where((stop, at) => at < trip.FixedLegs || stop.Consignments.Count > 0)] };
        bool crowded = !trip.HasLeft() && draft.Changed.Any(before => before.Vehicle == trip.Vehicle && before.Number < trip.Number
            && !before.IsCalledOff() && (clock.Elapsed(before.Return) + Duty.LoadingSeconds > clock.Elapsed(trip.Depart)
                || draft.Day.Network.Vehicles.Any(van => van.Id == trip.Vehicle && van.MaxMinutes is not null)));
        return crowded || kept.Consignments().Count() < trip.Consignments().Count() || situation.Blocks(trip, draft.Day.Network.Vault.Id) ? kept : null;
    }
}
