using System.Text.Json.Serialization;

namespace Dispatch.Domain;

/// <param name="Start">When service starts.</param>
internal sealed record RouteStop(string Site, ClockTime Start)
{
    /// <summary>The way here, by its place in the day's paths; null for the link's own travel.</summary>
    public int? Path { get; init; }
}

/// <summary>One vehicle's way from the vault and back.</summary>
internal sealed record Route(string Vehicle, ClockTime Depart, IReadOnlyList<RouteStop> Stops, ClockTime Return)
{
    /// <summary>2 and up for a vehicle that goes out again after a plan was changed during the day; null for its first trip.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Trip { get; init; }

    /// <summary>The way home, by its place in the day's paths; null for the link's own travel.</summary>
    public int? ReturnPath { get; init; }

    internal IEnumerable<(string From, string To)> Links(string vaultId)
    {
        var sites = Stops.Select(stop => stop.Site);
        return Stops.Count == 0 ? [] : sites.Prepend(vaultId).Zip(sites.Append(vaultId));
    }
}
