using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;

namespace Dispatch.Planning.Repairs;

/// <summary>
/// The cheapest place for one consignment: on a trip that has not left, on a new trip or, for a collection, on one that is out.
/// </summary>
internal sealed class CheapestInsertion(RepairedDay repaired, Consignment consignment, bool mayWaive, CancellationToken outOfTime)
{
    // For an emergency, to be served an hour sooner is worth 15 km.
    private const double MetresPerSecondOfDelay = 15_000 / 3600.0;

    private Network Network => repaired.Day.Network;

    /// <returns>The trip that takes it; null if none can.</returns>
    public Trip? Find()
    {
        var open = repaired.Trips.Where(CanTakeIt).ToList();
        return Cheapest(open.Concat(Network.Vehicles.Select(repaired.NewTripOf))) ?? InPlaceOfLowerPriority(open);
    }

    private bool CanTakeIt(Trip trip) => !trip.HasLeft() || (consignment.Deliver == 0 && trip.FixedLegs <= trip.Stops.Count);

    // The lowest priority makes way first.
    private Trip? InPlaceOfLowerPriority(List<Trip> open)
    {
        var hostsByPriority =
            from trip in open
            where !trip.HasLeft()
            from stop in trip.Stops.Index()
            where !stop.Item.Pinned && stop.Item.Priority() < consignment.Priority
            group trip.Without(stop.Index) by stop.Item.Priority() into hosts
            orderby hosts.Key
            select hosts;
        return hostsByPriority.TakeWhile(_ => !outOfTime.IsCancellationRequested).Select(Cheapest).FirstOrDefault(trip => trip is not null);
    }

    private Trip? Cheapest(IEnumerable<Trip> hosts)
    {
        TimedTrip? best = null;
        foreach (var (trip, bound) in hosts.SelectMany(Insertions).OrderBy(insertion => insertion.Bound.Rank))
        {
            if (best is not null && (outOfTime.IsCancellationRequested || !bound.IsBelow(best.Cost)))
            {
                break;
            }

            if (repaired.Time(trip) is not { } timed || !(mayWaive || timed.Cost.WaivesNothing))
            {
                continue;
            }

            var cost = timed.Cost with { Metres = (Network.HasCosts ? timed.Cost.Metres : bound.Metres) + DelayInMetres(timed.Trip) };
            if (best is null || cost.IsBelow(best.Cost))
            {
                best = new(timed.Trip, cost);
            }
        }

        return best?.Trip;
    }

    private double DelayInMetres(Trip trip)
    {
        int starts = repaired.Day.Clock.Elapsed(trip.Stops.First(stop => stop.Site == consignment.Site).Start);
        return consignment.IsEmergency ? MetresPerSecondOfDelay * (starts - repaired.Situation.Now) : 0;
    }

    /// <summary>Each way to add the consignment to a trip, with the least that it can cost. A trip stops once at a site.</summary>
    private IEnumerable<(Trip Trip, ChangeCost Bound)> Insertions(Trip host)
    {
        var least = new ChangeCost(Waivers: 0, Routes: repaired.HasChanged(host) ? 0 : 1, MissMinutes: 0, Metres: 0);
        if (host.Stops.Index().FirstOrDefault(stop => stop.Item.Site == consignment.Site) is (var same, { } there))
        {
            var joined = there with { Consignments = [.. there.Consignments, consignment] };
            return same < host.FixedLegs ? [] : [(host.Without(same).With(same, joined), least)];
        }

        var costs = repaired.Day.VehicleOf(host.Vehicle)!.Costs;
        double perMetre = CostScale.MetresPerCost(Network) * (costs?.PerKm ?? 0) / 1000 ?? 1;
        var added = new TripStop(consignment.Site, default, [consignment]);
        return PlanWalk.LegsOf(repaired.Day, host).Skip(host.FixedLegs)
            .Select(leg => (host.With(leg.Index, added), least with { Metres = perMetre * DetourMetres(leg.Link) }));
    }

    private int DetourMetres(Link link)
    {
        int place = Network.PlaceOf(consignment.Site)!.Value;
        return Network.Travel.Metres(link.From, place) + Network.Travel.Metres(place, link.To) - Network.Travel.Metres(link.From, link.To);
    }
}
