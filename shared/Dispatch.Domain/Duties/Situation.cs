using System.Text.Json.Serialization;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Duties;

/// <summary>A link that may not be driven for the rest of the day, in this direction.</summary>
internal sealed record Roadblock(string From, string To);

/// <summary>A published day at one moment: where its vans are, and what is now asked of them.</summary>
/// <param name="Now">In elapsed seconds of the day's clock.</param>
/// <param name="Trips">As they stand: with reported times where there are any, and expected ones elsewhere.</param>
/// <param name="Consignments">Every demand that has not been cancelled, served or not.</param>
/// <param name="VansOut">Those that are out of service.</param>
internal sealed record Situation(
    int Now, IReadOnlyList<Trip> Trips, [property: JsonPropertyName("jobs")] IReadOnlyList<Consignment> Consignments,
    IReadOnlyList<string> VansOut, IReadOnlyList<Roadblock> Roadblocks)
{
    /// <summary>A point on each section of street that is closed.</summary>
    public IReadOnlyList<Position> ClosedStreets { get; init; } = [];

    /// <summary>No van sets out for another stop.</summary>
    public bool IsCancelled { get; init; }

    /// <summary>Whether a leg that is still to be driven is blocked. A van with no stop left finds its own way home.</summary>
    public bool Blocks(Trip trip, string vaultId) => Roadblocks.Count > 0 && trip.HasStopsAhead()
        && trip.ToRoute().Links(vaultId).Skip(trip.FixedLegs).Any(link => Roadblocks.Contains(new(link.From, link.To)));
}
