using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;

namespace Dispatch.Roads.Graph;

/// <summary>Makes a <see cref="StreetGraph"/>. A road is one edge, unless a kerb lies on it: then each of its pieces is.</summary>
internal sealed class StreetGraphBuilder(Router router, Network places)
{
    private const int Unnumbered = 0;

    // A kerb this near a node is taken to lie on the pieces at both sides.
    private const double NearNodeMetres = 0.2;

    private readonly RoadNetwork _network = router.Network;
    private readonly List<StreetEdge> _edges = new(router.Network.Roads.Length);
    private readonly int[] _nodeOfJunction = new int[1 + router.Network.Roads.Max(road => Math.Max(road.FromJunction, road.ToJunction))];
    private int _nodes = places.Places;

    public StreetGraph Build()
    {
        var kerbs = Enumerable.Range(0, places.Places).SelectMany(KerbsOf).ToLookup(kerb => kerb.Road);
        for (int number = 0; number < _network.Roads.Length; number++)
        {
            var road = _network.Roads[number];
            if (kerbs.Contains(number))
            {
                AddPieces(road, [.. kerbs[number]]);
            }
            else
            {
                Add(road, NodeOf(road.FromJunction), NodeOf(road.ToJunction), WatchedMiddle(road));
            }
        }

        return new(_nodes, _edges);
    }

    private IEnumerable<KerbOnRoad> KerbsOf(int place) => router.Snap(places.PositionAt(place)).Anchors
        .Select(anchor => _network.Stretch(anchor.Arc, anchor.Metres, anchor.Metres))
        .Select(stretch => new KerbOnRoad(place, stretch.Road, stretch.FromMetres));

    private void AddPieces(Road road, KerbOnRoad[] kerbs)
    {
        int start = NodeOf(road.FromJunction);
        for (int point = road.FirstPoint; point < road.LastPoint; point++)
        {
            int end = point + 1 == road.LastPoint ? NodeOf(road.ToJunction) : _nodes++;
            double fromMetres = _network.MetresAt(point) - NearNodeMetres;
            double toMetres = _network.MetresAt(point + 1) + NearNodeMetres;
            int[] served = [.. kerbs.Where(kerb => kerb.Metres >= fromMetres && kerb.Metres <= toMetres).Select(kerb => kerb.Place)];

            // A van that stops on a piece never drives the whole of it, and so is not met there.
            Add(road, start, end, served.Length > 0 ? null : WatchedMiddle(point));
            foreach (int place in served.Distinct())
            {
                _edges.Add(new(place, start, Forward: true, Backward: true, Middle: null));
                _edges.Add(new(place, end, Forward: true, Backward: true, Middle: null));
            }

            start = end;
        }
    }

    private void Add(Road road, int one, int other, Position? middle) =>
        _edges.Add(new(one, other, road.Driving.ForwardKph > 0, road.Driving.BackwardKph > 0, middle));

    private Position? WatchedMiddle(Road road)
    {
        Position? middle = null;
        for (int point = road.FirstPoint; middle is null && point < road.LastPoint; point++)
        {
            middle = WatchedMiddle(point);
        }

        return middle;
    }

    private Position? WatchedMiddle(int point)
    {
        var piece = _network.PieceFrom(point);
        return piece.One == piece.Other || places.Vault.Guards(piece.Middle) ? null : piece.Middle;
    }

    private int NodeOf(int junction)
    {
        if (_nodeOfJunction[junction] == Unnumbered)
        {
            _nodeOfJunction[junction] = _nodes++;
        }

        return _nodeOfJunction[junction];
    }

    private readonly record struct KerbOnRoad(int Place, int Road, double Metres);
}
