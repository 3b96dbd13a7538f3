using Dispatch.Domain.Networks;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Osm;

/// <summary>Cuts ways into roads at junctions, at barriers, and where the extract lacks a node.</summary>
internal sealed class NetworkBuilder(Extract extract)
{
    private readonly List<Road> _roads = [];
    private readonly List<Position> _points = [];
    private readonly List<string?> _names = [];
    private readonly Dictionary<long, int> _junctionOfNode = [];
    private readonly Dictionary<long, int[]> _roadsOfWay = [];
    private int _junctions;

    public (RoadNetwork Network, List<int[]> BannedPaths) Build()
    {
        HashSet<long> seen = [];
        var shared = extract.Ways.SelectMany(way => way.Nodes).Where(node => !seen.Add(node)).ToHashSet();
        foreach (var way in extract.Ways.OrderBy(Neighbourhood))
        {
            int first = _roads.Count;
            Cut(way, shared);
            _roadsOfWay[way.Id] = [.. Enumerable.Range(first, _roads.Count - first)];
            _names.AddRange(Enumerable.Repeat(way.Name, _roads.Count - first));
        }

        var network = new RoadNetwork([.. _roads], [.. _points]) { Names = [.. _names] };
        var restrictions = new TurnRestrictions(network, _roadsOfWay, _junctionOfNode);
        return (network, [.. extract.Restrictions.SelectMany(restrictions.BannedPaths)]);
    }

    // Roads that are near on the ground are then near in memory, which makes every search quicker.
    private (int Band, double Lon) Neighbourhood(OsmWay way)
    {
        var start = extract.Nodes.GetValueOrDefault(way.Nodes.FirstOrDefault()).Position;
        return ((int)(start.Lat * 200), start.Lon);
    }

    private void Cut(OsmWay way, HashSet<long> shared)
    {
        List<long> piece = [];
        foreach (long id in way.Nodes.Where((id, i) => i == 0 || id != way.Nodes[i - 1]))
        {
            if (!extract.Nodes.TryGetValue(id, out var node))
            {
                Add(piece, way.Driving);
                piece = [];
                continue;
            }

            piece.Add(id);
            if (node.IsBarrier || shared.Contains(id))
            {
                Add(piece, way.Driving);
                piece = [id];
            }
        }

        Add(piece, way.Driving);
    }

    private void Add(List<long> piece, Driving driving)
    {
        if (piece.Count > 1)
        {
            _roads.Add(new Road(Junction(piece[0]), Junction(piece[^1]), _points.Count, _points.Count + piece.Count - 1, driving));
            _points.AddRange(piece.Select(id => extract.Nodes[id].Position));
        }
    }

    // Each road that meets a barrier gets a junction of its own there: a dead end.
    private int Junction(long node) =>
        extract.Nodes[node].IsBarrier || _junctionOfNode.TryAdd(node, _junctions) ? _junctions++ : _junctionOfNode[node];
}
