using Dispatch.Api.Operations;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Answers;

internal static class LegPaths
{
    // Enough to find the way back after a missed turn.
    private const double NearbyMetres = 300;

    public static TripPaths Of(Network network, IReadOnlyList<StreetPath> dayPaths, TripLog log, bool withNearby)
    {
        var trip = log.Plan;
        if (network.Streets is not { } map)
        {
            return new(trip.Number, log.Version, [], [], null);
        }

        var finder = map.FinderFor(network);
        List<LegPath> legs = [];
        var links = trip.ToRoute().Links(network.Vault.Id).SkipLast(trip.Abandoned ? 1 : 0);
        foreach (var (leg, (from, to)) in links.Index())
        {
            var path = trip.PathOf(leg) is { } number
                ? dayPaths[number]
                : finder.Quickest(new(network.PlaceOf(from)!.Value, network.PlaceOf(to)!.Value))?.Path;
            if (path is not null)
            {
                legs.Add(new(path.From, path.To, path.Metres, path.Line, finder.StreetsOf(path)));
            }
        }

        var streets = withNearby ? map.StreetsNear([.. legs.Select(leg => leg.Line)], NearbyMetres) : null;
        var nearby = streets?.OrderBy(ofClass => ofClass.Key).Select(ofClass => new NearbyStreets(ofClass.Key, [.. ofClass])) ?? [];
        return new(trip.Number, log.Version, legs, [.. nearby], map.Attribution);
    }
}
