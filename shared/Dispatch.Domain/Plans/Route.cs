using System.Text.Json.Serialization;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Plans;

/// <param name="Start">When service starts.</param>
internal sealed record RouteStop(string Site, ClockTime Start)
{
    /// <summary>The way here, by its place in the day's paths; null for the link's own travel.</summary>
    public int? Path { get; init; }

    /// <summary>The crew rests here for so long once service has ended; null if it drives on.</summary>
    public int? BreakMinutes { get; init; }
}

/// <summary>One vehicle's way from the vault and back.</summary>
internal sealed record Route(string Vehicle, ClockTime Depart, IReadOnlyList<RouteStop> Stops, ClockTime Return)
{
    /// <summary>2 and up for a vehicle that goes out again; null for its first trip.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Trip { get; init; }

    /// <summary>The way home, by its place in the day's paths; null for the link's own travel.</summary>
    public int? ReturnPath { get; init; }

    /// <summary>For each leg, the way home last.</summary>
    internal IEnumerable<int?> LegPaths() => Stops.Count == 0 ? [] : Stops.Select(stop => stop.Path).Append(ReturnPath);

    /// <summary>The same route, naming its paths by their places in another list.</summary>
    internal Route MovedTo(PathList list, IReadOnlyList<StreetPath> paths)
    {
        int? Moved(int? path) => path is { } number ? list.NumberOf(paths[number]) : null;
        return this with { Stops = [.. Stops.Select(stop => stop with { Path = Moved(stop.Path) })], ReturnPath = Moved(ReturnPath) };
    }

    internal IEnumerable<(string From, string To)> Links(string vaultId)
    {
        var sites = Stops.Select(stop => stop.Site);
        return Stops.Count == 0 ? [] : sites.Prepend(vaultId).Zip(sites.Append(vaultId));
    }
}
