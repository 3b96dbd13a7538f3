using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Risk;

/// <summary>Points, each with influence up to one radius.</summary>
internal sealed class PointSet
{
    private readonly Grid<int> _grid;

    public PointSet(IReadOnlyList<Position> points, double radiusMetres)
    {
        Points = points;
        RadiusMetres = radiusMetres;
        _grid = new Grid<int>(Math.Max(100, radiusMetres / 2));
        for (int point = 0; point < points.Count; point++)
        {
            _grid.Add(points[point], point);
        }
    }

    public IReadOnlyList<Position> Points { get; }

    public double RadiusMetres { get; }

    public int Count(Position at) => Distances(at).Count(metres => metres <= RadiusMetres);

    public double Nearness(Position at) => 1 - (Distances(at).Append(RadiusMetres).Min() / RadiusMetres);

    public double ValueAt(Position at, PointMeasure measure) => measure == PointMeasure.Count ? Count(at) : Nearness(at);

    /// <summary>The index of each point that is within the radius of a circle, and of some others.</summary>
    public IEnumerable<int> Near(Position centre, double circleMetres) => _grid.Near(centre, RadiusMetres + circleMetres);

    private IEnumerable<double> Distances(Position at) => _grid.Near(at, RadiusMetres).Select(point => at.MetresTo(Points[point]));
}
