using Dispatch.Domain.Networks;
using Dispatch.Roads;

namespace Dispatch.Intake.Networks;

/// <summary>The network whose place a new one takes.</summary>
/// <param name="IsEdited">The new one is made from it, and was not sent whole.</param>
internal sealed record EarlierNetwork(Network Network, bool IsEdited = true, bool HasUploadedMap = false);

/// <summary>
/// Gives a map to a network that has no travel of its own, or whose travel is that very map's. Paths are measured on the map, so it
/// never goes with other travel.
/// </summary>
/// <param name="serverMap">From <c>--roads</c>. It replaces the map that a network had, unless that one was uploaded.</param>
/// <param name="serverDrawing">How the server's own streets are drawn.</param>
internal sealed class NetworkMapper(RoadMap? serverMap = null, IStreetMap? serverDrawing = null)
{
    private const int PlacesComparedFirst = 8;

    /// <summary>The streets to show under a network: its own, and failing that the server's.</summary>
    public IStreetMap? DrawnUnder(Network network) =>
        network.Streets is RoadMap own && own.Hash != serverMap?.Hash ? own : serverDrawing;

    public async Task<Network> MapAsync(Network network, EarlierNetwork? earlier, CancellationToken cancellation)
    {
        var earlierMap = earlier?.Network.Streets as RoadMap;
        bool keepsMap = earlier is { HasUploadedMap: true } || serverMap?.Reaches(network.Vault.Position) != true;
        var map = keepsMap ? earlierMap : serverMap;
        if (map is null || map.Hash == network.Streets?.Hash)
        {
            return network;
        }

        if (earlierMap is not null && earlier!.IsEdited)
        {
            return await MeasureAsync(map, network, earlier, criterion => criterion.Links is not null, cancellation);
        }

        // A network that is sent whole has its criteria's values with it.
        Task<Network> MeasureTravelAsync() => MeasureAsync(map, network, earlier, _ => false, cancellation);
        if (earlierMap is not null && HasSameTravel(network, earlier!.Network))
        {
            return network with { Travel = earlier.Network.Travel, Streets = earlierMap };
        }

        var source = network.Travel.Source;
        if (earlier is { HasUploadedMap: true } && source is TravelSource.StraightLine or TravelSource.RoadMap)
        {
            return await MeasureTravelAsync();
        }

        if (!map.Reaches(network.Vault.Position))
        {
            return network;
        }

        // A few places tell nearly all other travel apart, and spare the search between thousands.
        bool hasOwnTravel = source != TravelSource.StraightLine;
        Waypoint[] first = [.. Waypoint.AllOf(network).Take(PlacesComparedFirst)];
        if (hasOwnTravel && !Agrees((await map.TravelAsync(first, cancellation)).Travel, network.Travel))
        {
            return network;
        }

        var measured = await MeasureTravelAsync();
        return hasOwnTravel && !Agrees(measured.Travel, network.Travel) ? network : measured;
    }

    private static Task<Network> MeasureAsync(
        RoadMap map, Network network, EarlierNetwork? earlier, Func<Criterion, bool> measures, CancellationToken cancellation) =>
        Task.Run(() => new NetworkMeasuring(map, network, earlier?.Network) { Measures = measures }.Run(cancellation), cancellation);

    private static bool HasSameTravel(Network one, Network other) =>
        Waypoint.AllOf(one).SequenceEqual(Waypoint.AllOf(other)) && Agrees(one.Travel, other.Travel);

    /// <param name="mapped">Between the network's first places, or all of them.</param>
    private static bool Agrees(Travel mapped, Travel own)
    {
        var places = Enumerable.Range(0, mapped.Places);
        return places.All(from => places.All(to =>
            mapped.Metres(from, to) == own.Metres(from, to) && mapped.Seconds(from, to) == own.Seconds(from, to)));
    }
}
