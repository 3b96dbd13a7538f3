using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Streets;
using Dispatch.Roads.Geometry;

namespace Dispatch.Roads.Graph;

/// <summary>Roads and their shapes. An arc is a road in one direction: <c>2 × road</c> forward, and one more backward.</summary>
internal sealed class RoadNetwork
{
    // A node dragged across the world by a mapper must not overflow a cost.
    private const int MostMilliseconds = 500_000_000;

    private readonly double[] _metresAtPoint;

    public RoadNetwork(Road[] roads, Position[] points)
    {
        (Roads, Points, _metresAtPoint) = (roads, points, new double[points.Length]);
        foreach (var road in roads)
        {
            for (int point = road.FirstPoint; point < road.LastPoint; point++)
            {
                _metresAtPoint[point + 1] = _metresAtPoint[point] + points[point].MetresTo(points[point + 1]);
            }
        }

        Names = new string?[roads.Length];
        ArcsFrom = Enumerable.Range(0, Arcs).Where(IsOpen).ToLookup(Tail);
    }

    public Road[] Roads { get; }

    public Position[] Points { get; }

    /// <summary>By road; null for one that has no name.</summary>
    public string?[] Names { get; init; }

    /// <summary>The open arcs that leave each junction.</summary>
    public ILookup<int, int> ArcsFrom { get; }

    public int Arcs => 2 * Roads.Length;

    public static int RoadOf(int arc) => arc / 2;

    public static int Reverse(int arc) => arc ^ 1;

    public static bool IsForward(int arc) => arc % 2 == 0;

    public int Tail(int arc) => IsForward(arc) ? Roads[RoadOf(arc)].FromJunction : Roads[RoadOf(arc)].ToJunction;

    public int Head(int arc) => Tail(Reverse(arc));

    public Driving Driving(int arc) => Roads[RoadOf(arc)].Driving;

    public bool IsOpen(int arc) => Kph(arc) > 0;

    public double Metres(int arc) => _metresAtPoint[Roads[RoadOf(arc)].LastPoint];

    /// <summary>How far a point of a road's shape is from that road's first point.</summary>
    public double MetresAt(int point) => _metresAtPoint[point];

    public int Milliseconds(int arc, double metres) => (int)Math.Min(MostMilliseconds, Math.Round(metres * 3600 / Kph(arc)));

    /// <summary>The part of an arc between two distances from its tail.</summary>
    public Stretch Stretch(int arc, double fromMetres, double toMetres) => IsForward(arc)
        ? new Stretch(RoadOf(arc), fromMetres, toMetres)
        : new Stretch(RoadOf(arc), Metres(arc) - fromMetres, Metres(arc) - toMetres);

    /// <summary>The piece from this point to the next of its road, as a path's line holds it.</summary>
    public Piece PieceFrom(int point) => Piece.Between(LinePoint.Of(Points[point]), LinePoint.Of(Points[point + 1]));

    public Dictionary<Piece, string> NamesOf(IReadOnlySet<Piece> pieces)
    {
        var names = new Dictionary<Piece, string>();
        foreach (var (road, name) in Roads.Zip(Names))
        {
            for (int point = road.FirstPoint; name is not null && point < road.LastPoint; point++)
            {
                if (pieces.Contains(PieceFrom(point)))
                {
                    names[PieceFrom(point)] = name;
                }
            }
        }

        return names;
    }

    public Position PositionAt(int road, double metres)
    {
        int point = Roads[road].FirstPoint;
        while (point + 1 < Roads[road].LastPoint && MetresAt(point + 1) < metres)
        {
            point++;
        }

        double length = MetresAt(point + 1) - MetresAt(point);
        return new Segment(Points[point], Points[point + 1]).At(length > 0 ? (metres - MetresAt(point)) / length : 0);
    }

    public IEnumerable<Position> Shape(Stretch stretch)
    {
        var road = Roads[stretch.Road];
        var between = Enumerable.Range(road.FirstPoint, road.LastPoint - road.FirstPoint)
            .Where(point => MetresAt(point) > stretch.Low && MetresAt(point) < stretch.High)
            .Select(point => Points[point]);
        return (stretch.FromMetres <= stretch.ToMetres ? between : between.Reverse())
            .Prepend(PositionAt(stretch.Road, stretch.FromMetres))
            .Append(PositionAt(stretch.Road, stretch.ToMetres));
    }

    private float Kph(int arc) => IsForward(arc) ? Driving(arc).ForwardKph : Driving(arc).BackwardKph;
}
