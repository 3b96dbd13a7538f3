using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>Finds the cheapest place for one consignment: on a trip that has not left, on a new trip or, for a collection, on the road.</summary>
internal static class Placing
{
    // For an emergency, to be served an hour sooner is worth 15 km.
    private const double MetresPerSecondOfDelay = 15_000 / 3600.0;

    /// <returns>The trip that takes it; null if none can.</returns>
    public static Trip? Place(RepairedDay draft, Consignment consignment, bool mayWaive, CancellationToken hurry)
    {
        var network = draft.Day.Network;
        var fresh = network.Vehicles.Select(van => new Trip(
            van.Id, 1 + draft.Situation.Trips.Concat(draft.Trips).Where(trip => trip.Vehicle == van.Id).Select(trip => trip.Number)
                .DefaultIfEmpty().Max(),
            default, 0, [], default));
        var open = draft.Trips.Where(trip => !trip.HasLeft() || (consignment.Deliver == 0 && trip.FixedLegs <= trip.Stops.Count)).ToList();
        var makingWay = open.Where(trip => !trip.HasLeft()).SelectMany(trip => trip.Stops.Index()
                .Where(stop => !stop.Item.Pinned && stop.Item.Consignments.All(other => other.Priority < consignment.Priority))
                .Select(stop => (Trip: Mending.Without(trip, stop.Index), Priority: stop.Item.Consignments.Max(other => other.Priority))))
            .GroupBy(way => way.Priority, way => way.Trip).OrderBy(rank => rank.Key);
        return Cheapest(open.Concat(fresh))
            ?? makingWay.TakeWhile(_ => !hurry.IsCancellationRequested).Select(Cheapest).FirstOrDefault(trip => trip is not null);

        Trip? Cheapest(IEnumerable<Trip> hosts)
        {
            Offer? best = null;
            foreach (var (trip, bound) in hosts.SelectMany(host => Insertions(draft, host, consignment)).OrderBy(choice => choice.Bound.Rank))
            {
                if (best is not null && (hurry.IsCancellationRequested || best.Price.Rank.CompareTo(bound.Rank) <= 0))
                {
                    break;
                }

                if (draft.Try(trip) is { } offer && (mayWaive || offer.Price.WaivesNothing))
                {
                    int delay = draft.Day.Clock.Elapsed(
                        offer.Trip.Stops.First(stop => stop.Site == consignment.Site).Start) - draft.Situation.Now;
                    var price = offer.Price with { Metres = bound.Metres + (consignment.IsEmergency ? MetresPerSecondOfDelay * delay : 0) };
                    best = best is null || price.Rank.CompareTo(best.Price.Rank) < 0 ? offer with { Price = price } : best;
                }
            }

            return best?.Trip;
        }
    }

    /// <summary>Each way to add the consignment to a trip, with the least that it can cost. A trip stops once at a site.</summary>
    private static IEnumerable<(Trip Trip, Price Bound)> Insertions(RepairedDay draft, Trip host, Consignment consignment)
    {
        var (network, site, routes) = (draft.Day.Network, consignment.Site, draft.HasChanged(host) ? 0 : 1);
        if (host.Stops.Index().FirstOrDefault(stop => stop.Item.Site == site) is (var same, { } stop))
        {
            return same < host.FixedLegs
                ? []
                : [(Mending.With(Mending.Without(host, same), same, stop with { Consignments = [.. stop.Consignments, consignment] }), new(0, routes, 0, 0))];
        }

        int[] places = [Network.VaultPlace, .. host.Stops.Select(stop => network.PlaceOf(stop.Site)!.Value), Network.VaultPlace];
        int place = network.PlaceOf(site)!.Value;
        return Enumerable.Range(host.FixedLegs, host.Stops.Count + 1 - host.FixedLegs).Select(at => (
            Mending.With(host, at, new(site, default, [consignment])),
            new Price(0, routes, 0, network.Travel.Metres(places[at], place) + network.Travel.Metres(place, places[at + 1])
                - network.Travel.Metres(places[at], places[at + 1]))));
    }
}
