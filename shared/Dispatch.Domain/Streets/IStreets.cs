using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Streets;

/// <summary>A street from one junction to the next.</summary>
internal sealed record StreetSection(string? Name, IReadOnlyList<Position> Shape);

/// <summary>The street map that a network's travel comes from. Safe to share between threads.</summary>
internal interface IStreets : IStreetLayout
{
    /// <summary>The SHA-256 of its stored form, by which a stored network names it.</summary>
    string Hash { get; }

    /// <summary>To be shown with the map, and with any path taken from it.</summary>
    string Attribution { get; }

    /// <summary>The streets within about this distance of the lines. Both are encoded polylines.</summary>
    ILookup<RoadClass, string> StreetsNear(IReadOnlyList<string> lines, double metres);

    /// <summary>Paths between this network's places. One thread uses a finder at a time.</summary>
    IPathFinder FinderFor(Network network);

    /// <summary>The section that a closure at this point closes; null if none is near.</summary>
    StreetSection? SectionAt(Position point);

    /// <summary>The map with the sections at these points closed both ways. Every place keeps its kerb, or loses it.</summary>
    IStreets Without(IReadOnlyList<Position> closed);

    /// <summary>This map's travel between the network's places. No link is quicker than the network has it.</summary>
    Travel TravelFor(Network network);
}
