using System.CommandLine;
using Dispatch.Domain.Input;
using Dispatch.Roads;
using Dispatch.WebConsole;

namespace Dispatch.App.Hosting;

/// <summary>The streets that vans drive, and what the console's maps are drawn on.</summary>
internal static class MapOptions
{
    private static readonly Option<string?> Roads = new("--roads")
    {
        Description = "An OpenStreetMap extract, for the travel and paths of networks that have no travel of their own.",
        HelpName = "FILE.osm.pbf",
    };

    private static readonly Option<string?> Tiles = new("--tiles")
    {
        Description = "A tile server for the console's maps, such as https://maps.example/{z}/{x}/{y}.png. It learns where people look.",
        HelpName = "URL",
    };

    private static readonly Option<string?> TilesCredit =
        new("--tiles-credit") { Description = "The credit that the tile server asks for.", HelpName = "TEXT" };

    public static void AddTo(Command command) => Array.ForEach([Roads, Tiles, TilesCredit], command.Options.Add);

    public static RoadMap? RoadsOf(ParseResult parsed) =>
        parsed.GetValue(Roads) is { } path ? RoadMap.Open(path, RoadMap.DefaultCacheFolder) : null;

    public static ConsoleSettings ConsoleOf(ParseResult parsed) => parsed.GetValue(Tiles) is { } tiles && !IsTemplate(tiles)
        ? throw new BadInputException(Tiles.Name, $"'{tiles}' is not an address of one host with {{z}}, {{x}} and {{y}} in its path")
        : new() { Tiles = parsed.GetValue(Tiles), TilesCredit = parsed.GetValue(TilesCredit) };

    private static bool IsTemplate(string tiles) => Uri.TryCreate(tiles, UriKind.Absolute, out var address)
        && address is { Scheme: "http" or "https", UserInfo: "" } && System.Text.Ascii.IsValid(address.Host)
        && "zxy".All(axis => tiles.Contains($"{{{axis}}}", StringComparison.Ordinal));
}
