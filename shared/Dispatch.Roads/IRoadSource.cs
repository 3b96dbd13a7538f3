using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Places;

namespace Dispatch.Roads;

/// <summary>Real roads: a <see cref="RoadMap"/> or an <see cref="OsrmServer"/>.</summary>
internal interface IRoadSource
{
    /// <summary>The quickest legs between places, the vault first.</summary>
    /// <exception cref="BadInputException">The vault is not on these roads.</exception>
    Task<RoadTravel> TravelAsync(IReadOnlyList<Waypoint> places, CancellationToken cancellation = default);

    /// <summary>The line of the quickest leg from kerb to kerb, of two points or more; null if there is no road.</summary>
    Task<IReadOnlyList<Position>?> ShapeAsync(Position start, Position finish, CancellationToken cancellation = default);
}

/// <summary>The vault or a site, by the id that warnings call it.</summary>
internal sealed record Waypoint(string Id, Position Position)
{
    /// <summary>The network's places, the vault first.</summary>
    public static Waypoint[] AllOf(Network network) =>
        [.. Enumerable.Range(0, network.Places).Select(place => new Waypoint(network.IdAt(place), network.PositionAt(place)))];
}

/// <param name="Warnings">At most one for each place. They include those of <see cref="PositionWarnings"/>.</param>
internal sealed record RoadTravel(Travel Travel, IReadOnlyList<InputFault> Warnings);
