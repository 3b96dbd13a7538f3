using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;

namespace Dispatch.Roads;

/// <summary>What a map needs in order to be drawn with no tile server.</summary>
internal interface IStreetMap
{
    /// <summary>To be shown with the map.</summary>
    string Attribution { get; }

    /// <summary>The centre line of each river.</summary>
    IReadOnlyList<IReadOnlyList<Position>> Rivers => [];

    IReadOnlyList<Street> Streets(Box box, double toleranceMetres = 5);

    /// <inheritdoc cref="IRoadSource.ShapeAsync"/>
    Task<IReadOnlyList<Position>?> ShapeAsync(Position start, Position finish, CancellationToken cancellation = default);
}
