using Dispatch.Domain.Duties;

namespace Dispatch.Planning.Repairs;

/// <summary>Hands what is left of a failed van's trip to one idle van, in the same order, before its stops are placed one by one.</summary>
internal static class TwinVans
{
    public static void HandOver(RepairedDay repaired)
    {
        var situation = repaired.Situation;
        var failed = situation.Trips.Where(trip => situation.VansOut.Contains(trip.Vehicle) && !trip.Abandoned && !trip.Ended);
        foreach (var trip in failed.OrderBy(trip => trip.Number))
        {
            if (Rest(repaired, trip) is { Stops.Count: > 0 } rest && OnIdleVan(repaired, rest) is { } taken)
            {
                repaired.Put(taken, inPlaceOf: trip);
            }
        }
    }

    // A pin tied a stop to the van that has failed.
    private static Trip Rest(RepairedDay repaired, Trip trip)
    {
        var unplaced = repaired.Unplaced.ToHashSet();
        var stops = trip.Stops.Select(stop => stop with { Consignments = [.. stop.Consignments.Where(unplaced.Contains)], Pinned = false });
        TripStop[] due = [.. stops.Where(stop => !stop.Reported && stop.Consignments.Count > 0)];
        decimal load = due.Sum(stop => stop.Deliver());
        return new(trip.Vehicle, trip.Number, trip.Depart, load, due, trip.Return) { ReturnPath = trip.ReturnPath };
    }

    // The smallest van that will do keeps the larger ones free.
    private static Trip? OnIdleVan(RepairedDay repaired, Trip rest)
    {
        var busy = repaired.Trips.Where(trip => trip.FixedLegs <= trip.Stops.Count).Select(trip => trip.Vehicle).ToHashSet();
        return repaired.Day.Network.Vehicles
            .Where(van => !busy.Contains(van.Id))
            .OrderBy(van => van.CashLimit)
            .Select(van => repaired.Time(rest with { Vehicle = van.Id, Number = repaired.NewTripOf(van).Number })?.Trip)
            .FirstOrDefault(trip => trip is not null && repaired.AddsNoWaiver(trip));
    }
}
