using System.CommandLine;
using Dispatch.App.Terminal;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads;

namespace Dispatch.App.Sheets;

internal sealed class RoadOptions
{
    private readonly Option<string> _map =
        new("--roads") { Description = "Takes travel from an OpenStreetMap extract.", HelpName = "FILE.osm.pbf" };
    private readonly Option<string> _server = new("--osrm") { Description = "Takes travel from an OSRM server.", HelpName = "URL" };

    public Option[] All => [_map, _server];

    /// <summary>The network with these roads' travel, and with their streets if they are a map.</summary>
    public static async Task<Network> ApplyAsync(IRoadSource roads, Network network, Screen screen, CancellationToken cancellation)
    {
        var (travel, warnings) = await roads.TravelAsync(Waypoint.AllOf(network), cancellation);
        screen.Warn(warnings);
        screen.Line($"Roads {RoadMap.Credit}");
        return network with { Travel = travel, Streets = roads as RoadMap };
    }

    public IRoadSource? Open(ParseResult parsed) => (parsed.GetValue(_map), parsed.GetValue(_server)) switch
    {
        (null, null) => null,
        ({ } path, null) => RoadMap.Open(path, RoadMap.DefaultCacheFolder),
        (null, { } url) => new OsrmServer(Uri.TryCreate(url, UriKind.Absolute, out var address)
            ? address
            : throw new BadInputException(_server.Name, "must be an address such as http://127.0.0.1:5000")),
        _ => throw new BadInputException(_server.Name, $"cannot stand beside {_map.Name}; give one or the other"),
    };
}
