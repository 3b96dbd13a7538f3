using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Streets;

/// <summary>A stretch of street between two nodes of a <see cref="StreetGraph"/>.</summary>
/// <param name="Forward">Whether a van may drive from <paramref name="One"/> to <paramref name="Other"/>.</param>
/// <param name="Backward">Whether it may drive the other way.</param>
/// <param name="Middle">Of a piece where a street robber would meet every van that drives the stretch; null if it has none.</param>
internal readonly record struct StreetEdge(int One, int Other, bool Forward, bool Backward, Position? Middle);

/// <summary>All the ways between a network's places, banned turns included. Each place's kerb is the node of its number.</summary>
internal sealed record StreetGraph(int Nodes, IReadOnlyList<StreetEdge> Edges);
