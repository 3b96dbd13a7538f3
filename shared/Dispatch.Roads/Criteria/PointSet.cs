using Dispatch.Domain;

namespace Dispatch.Roads;

/// <summary>Points, each with influence up to one radius.</summary>
internal sealed class PointSet
{
    private readonly Grid<int> _grid;

    public PointSet(IReadOnlyList<Position> points, double radiusMetres)
    {
        (Points, RadiusMetres, _grid) = (points, radiusMetres, new Grid<int>(Math.Max(100, radiusMetres / 2)));
        for (int point = 0; point < points.Count; point++)
        {
            _grid.Add(points[point], point);
        }
    }

    public IReadOnlyList<Position> Points { get; }

    public double RadiusMetres { get; }

    public int Count(Position at) => Distances(at).Count(metres => metres <= RadiusMetres);

    public double Nearness(Position at) => 1 - (Distances(at).Append(RadiusMetres).Min() / RadiusMetres);

    /// <summary>The index of each point that is within the radius of a line, and of some others.</summary>
    public IEnumerable<int> Near(Segment line) => _grid.Near(line.At(0.5), RadiusMetres + (line.Start.MetresTo(line.End) / 2));

    private IEnumerable<double> Distances(Position at) => _grid.Near(at, RadiusMetres).Select(point => at.MetresTo(Points[point]));
}
