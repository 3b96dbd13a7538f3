using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Osm;

/// <summary>Turns a restriction into the runs of arcs that it bans. One whose members do not join up bans nothing.</summary>
internal sealed class TurnRestrictions(RoadNetwork network, Dictionary<long, int[]> roadsOfWay, Dictionary<long, int> junctionOfNode)
{
    public IEnumerable<int[]> BannedPaths(OsmRestriction restriction) =>
        restriction.FromWays.SelectMany(from => BannedPaths(restriction, from));

    private IEnumerable<int[]> BannedPaths(OsmRestriction restriction, long fromWay)
    {
        List<int[]> paths =
        [
            .. from approach in Approaches(restriction, fromWay)
               from toWay in restriction.ToWays
               from exit in ArcsOf(toWay)
               where network.Tail(exit) == network.Head(approach[^1])
               where toWay != fromWay || restriction.IsOnly || approach.Length > 1 || exit == RoadNetwork.Reverse(approach[0])
               select (int[])[.. approach, exit],
        ];

        // A from-way that runs through the junction does not say which of its two sides is meant.
        if (paths.DistinctBy(path => path[0]).Count() > 1 && !restriction.ToWays.Contains(fromWay))
        {
            return [];
        }

        return restriction.IsOnly
            ? paths.SelectMany(Departures).Where(other => !paths.Exists(path => path.AsSpan().StartsWith(other)))
            : paths;
    }

    /// <summary>Every way of leaving a path before its end.</summary>
    private IEnumerable<int[]> Departures(int[] path) =>
        from driven in Enumerable.Range(1, path.Length - 1)
        from arc in network.ArcsFrom[network.Head(path[driven - 1])]
        select (int[])[.. path[..driven], arc];

    private IEnumerable<int[]> Approaches(OsmRestriction restriction, long fromWay)
    {
        if (restriction.ViaWays.Length > 0)
        {
            return ArcsOf(fromWay).Select(arc => Through(arc, restriction.ViaWays)).OfType<int[]>();
        }

        int via = restriction.ViaNode is { } node ? junctionOfNode.GetValueOrDefault(node, -1) : -1;
        return ArcsOf(fromWay).Where(arc => network.Head(arc) == via).Select(arc => new[] { arc });
    }

    // Mappers list via ways in any order, and draw each in either direction.
    private int[]? Through(int first, long[] viaWays)
    {
        List<int> path = [first];
        for (var left = viaWays.ToHashSet(); left.Count > 0;)
        {
            var (way, arcs) = left.SelectMany(way => Traversals(way).Select(arcs => (way, arcs)))
                .FirstOrDefault(via => via.arcs.Length > 0 && network.Tail(via.arcs[0]) == network.Head(path[^1]));
            if (arcs is null || !arcs.All(network.IsOpen))
            {
                return null;
            }

            path.AddRange(arcs);
            left.Remove(way);
        }

        return [.. path];
    }

    private int[][] Traversals(long way)
    {
        int[] forward = [.. roadsOfWay.GetValueOrDefault(way, []).Select(road => 2 * road)];
        return [forward, [.. forward.Select(RoadNetwork.Reverse).Reverse()]];
    }

    private IEnumerable<int> ArcsOf(long way) => Traversals(way).SelectMany(arcs => arcs).Where(network.IsOpen);
}
