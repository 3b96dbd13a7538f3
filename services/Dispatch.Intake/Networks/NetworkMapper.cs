using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Roads;

namespace Dispatch.Intake.Networks;

/// <param name="Warnings">Of places that are far from a road, or cut off; null unless the travel was just taken from a map.</param>
internal sealed record MappedNetwork(Network Network, IReadOnlyList<InputFault>? Warnings = null);

/// <summary>
/// Gives a map to a network that has no travel of its own, or whose travel is that very map's. Paths are measured on the map, so it
/// never goes with other travel.
/// </summary>
/// <param name="serverMap">From <c>--roads</c>. It replaces the map that a network had.</param>
/// <param name="serverDrawing">How the server's own streets are drawn.</param>
internal sealed class NetworkMapper(RoadMap? serverMap = null, IStreetMap? serverDrawing = null)
{
    private const int PlacesComparedFirst = 8;

    /// <summary>The streets to show under a network: its own, and failing that the server's.</summary>
    public IStreetMap? DrawnUnder(Network network) =>
        network.Streets is RoadMap own && own.Hash != serverMap?.Hash ? own : serverDrawing;

    /// <param name="earlierMap">That of the network which this one is an edit of.</param>
    public async Task<MappedNetwork> MapAsync(Network network, IStreets? earlierMap, CancellationToken cancellation)
    {
        var map = serverMap is not null && serverMap.Reaches(network.Vault.Position) ? serverMap : earlierMap as RoadMap;
        if (map is null || map.Hash == network.Streets?.Hash)
        {
            return new(network);
        }

        var places = Waypoint.AllOf(network);
        bool hasOwnTravel = earlierMap is null && network.Travel.Source != TravelSource.StraightLine;

        // A few places tell nearly all other travel apart, and spare the search between thousands.
        if (hasOwnTravel && !Agrees((await map.TravelAsync([.. places.Take(PlacesComparedFirst)], cancellation)).Travel, network.Travel))
        {
            return new(network);
        }

        var (travel, warnings) = await map.TravelAsync(places, cancellation);
        return hasOwnTravel && !Agrees(travel, network.Travel)
            ? new(network)
            : new(network with { Travel = travel, Streets = map }, warnings);
    }

    /// <param name="mapped">Between the network's first places, or all of them.</param>
    private static bool Agrees(Travel mapped, Travel own)
    {
        var places = Enumerable.Range(0, mapped.Places);
        return places.All(from => places.All(to =>
            mapped.Metres(from, to) == own.Metres(from, to) && mapped.Seconds(from, to) == own.Seconds(from, to)));
    }
}
