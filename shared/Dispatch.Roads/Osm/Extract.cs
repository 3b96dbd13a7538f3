using Dispatch.Domain.Networks;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Osm;

/// <summary>What a van needs of an OpenStreetMap file. A clipped extract may lack some nodes of its ways.</summary>
internal sealed record Extract(List<OsmWay> Ways, Dictionary<long, OsmNode> Nodes, List<OsmRestriction> Restrictions);

internal sealed record OsmWay(long Id, long[] Nodes, Driving Driving, string? Name = null);

internal readonly record struct OsmNode(Position Position, bool IsBarrier);

/// <param name="IsOnly">The turn is the only one allowed, where otherwise it is forbidden.</param>
internal sealed record OsmRestriction(bool IsOnly, long[] FromWays, long? ViaNode, long[] ViaWays, long[] ToWays);
