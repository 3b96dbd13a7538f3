using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Osrm;
using Dispatch.Roads.Places;

namespace Dispatch.Roads;

/// <summary>Roads from an OSRM server. A server that stays down throws <see cref="IOException"/>.</summary>
internal sealed class OsrmServer : IRoadSource
{
    private readonly OsrmClient _client;

    /// <param name="address">What comes before <c>/table/v1</c>. Its password and its query, such as a key, go with every request.</param>
    public OsrmServer(Uri address)
        : this(address, TimeSpan.FromMilliseconds(500))
    {
    }

    internal OsrmServer(Uri address, TimeSpan firstRetryDelay) => _client = address is { IsAbsoluteUri: true, Scheme: "http" or "https" }
        ? new OsrmClient(address, firstRetryDelay)
        : throw new BadInputException("the OSRM address", "must start with http:// or https://");

    public async Task<RoadTravel> TravelAsync(IReadOnlyList<Waypoint> places, CancellationToken cancellation = default)
    {
        PositionWarnings.RequireOnEarth(places);
        var table = new OsrmTable(_client, [.. places.Select(place => place.Position)]);
        var (travel, metresFromRoad) = await table.FetchAsync(cancellation);
        if (metresFromRoad[0] > RoadWarnings.ReachMetres)
        {
            throw RoadWarnings.VaultOffRoads(places, _client.Name, "it serves another place, or latitudes and longitudes are swapped");
        }

        var warnings = RoadWarnings.Of(places, metresFromRoad, travel);
        if (table.EstimatedLinks.Count > 0)
        {
            warnings.Add(RoadWarnings.Estimated(places, _client.Name, table.EstimatedLinks));
        }

        return new RoadTravel(travel, warnings);
    }

    public async Task<IReadOnlyList<Position>?> ShapeAsync(Position start, Position finish, CancellationToken cancellation = default)
    {
        var reply = await _client.GetAsync("route", [start, finish], "overview=full&geometries=geojson", cancellation);
        if (reply.Code is "NoRoute" or "NoSegment" || reply.Waypoints?.Any(end => end?.Distance > RoadWarnings.ReachMetres) == true)
        {
            return null;
        }

        var points = reply.Code == "Ok" ? reply.Routes?.FirstOrDefault()?.Geometry?.Coordinates : throw _client.Refusal(reply);
        return points is { Length: > 1 } && points.All(point => point is { Length: > 1 })
            ? Array.ConvertAll(points, point => new Position(point![1], point[0]))
            : throw _client.Misfit("its route has no line");
    }
}
