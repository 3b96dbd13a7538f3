namespace Dispatch.Domain;

/// <summary>The street map that a network's travel comes from. Safe to share between threads.</summary>
internal interface IStreets
{
    /// <summary>The SHA-256 of its stored form, by which a stored network names it.</summary>
    string Hash { get; }

    /// <summary>To be shown with the map, and with any path taken from it.</summary>
    string Attribution { get; }

    /// <summary>Paths between this network's places. One thread uses a finder at a time.</summary>
    IPathFinder FinderFor(Network network);
}
