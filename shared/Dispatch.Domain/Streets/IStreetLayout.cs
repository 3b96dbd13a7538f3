using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Domain.Streets;

/// <summary>What an analysis of the street robber needs of a map.</summary>
internal interface IStreetLayout
{
    StreetGraph GraphFor(Network network);

    /// <summary>The street's name, for each of the pieces that has one.</summary>
    Dictionary<Piece, string> NamesOf(IReadOnlySet<Piece> pieces);
}
