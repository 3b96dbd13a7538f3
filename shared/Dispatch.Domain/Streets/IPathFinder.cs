using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Streets;

/// <summary>A path, and where it passes the map's checkpoints.</summary>
/// <param name="Checkpoints">In the order of driving.</param>
/// <param name="Shares">For each of them, how much of the path's length comes before it, from 0 to 1.</param>
internal sealed record LaidPath(StreetPath Path, int[] Checkpoints, float[] Shares);

/// <summary>What one van pays to pass each checkpoint, in metres.</summary>
/// <param name="PerCash">By checkpoint and then by slot of five minutes; null where passing is free all day.</param>
/// <param name="Cash">On board.</param>
/// <param name="LeavesSecond">When the van sets out, counted from the start of the first slot.</param>
internal readonly record struct PassingPrices(float[]?[] PerCash, float Cash, int LeavesSecond);

/// <summary>
/// Finds legal paths between a network's places. Pieces of one road see nearly the same vans, so a search prices only one or two
/// pieces of each: its <i>checkpoints</i>. Reported losses go by every piece.
/// </summary>
internal interface IPathFinder
{
    int Checkpoints { get; }

    /// <summary>The middle of the checkpoint's piece.</summary>
    Position PositionOf(int checkpoint);

    /// <summary>The path that the network's travel stands for; null if there is no road.</summary>
    LaidPath? Quickest(Link link);

    /// <summary>The path with the least sum of length, a charge for its time, and prices; null if there is no road.</summary>
    LaidPath? Cheapest(Link link, PassingPrices prices);

    /// <summary>Null unless the line is a legal drive between its two places. The answer has the map's own metres and seconds.</summary>
    LaidPath? Lay(StreetPath path);

    /// <summary>The names of the streets that a legal path follows, in order. Unnamed ones are left out.</summary>
    IReadOnlyList<string> StreetsOf(StreetPath path);
}
