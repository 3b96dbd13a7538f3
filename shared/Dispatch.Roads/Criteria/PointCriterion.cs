using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Places;

namespace Dispatch.Roads.Criteria;

/// <summary>A set of points, such as past robberies or police stations, to be turned into a criterion.</summary>
internal sealed record PointCriterion(string Name, double Weight, bool RaisesRisk, IReadOnlyList<Position> Points)
{
    private const double LeastRadiusMetres = CriterionPoints.LeastRadiusMetres;
    private const double MostRadiusMetres = CriterionPoints.MostRadiusMetres;

    public PointMeasure Measure { get; init; } = PointMeasure.Count;

    /// <summary>Unless given: 250 m for a count, about a block or two; 2,000 m for nearness, a few minutes' drive.</summary>
    public double? RadiusMetres { get; init; }

    /// <summary>Measures along each link's road if <paramref name="roads"/> is a <see cref="RoadMap"/>, else around each place.</summary>
    /// <param name="places">The vault first.</param>
    /// <exception cref="BadInputException">The radius is out of range, or the points are missing or lie in another region.</exception>
    public Criterion ToCriterion(IReadOnlyList<Waypoint> places, IRoadSource? roads = null, CancellationToken cancellation = default)
    {
        PositionWarnings.RequireOnEarth(places);
        double radius = RadiusMetres ?? (Measure == PointMeasure.Count ? 250 : 2000);
        Validate(places, radius);
        var points = new PointSet(Points, radius);
        bool counts = Measure == PointMeasure.Count;
        double[] around = [.. places.Select(place => points.ValueAt(place.Position, Measure))];
        var criterion = new Criterion(Name, Weight, RaisesRisk) { Points = new(Measure, radius, Points) };
        if (roads is not RoadMap { Router: var router })
        {
            return criterion with { Places = places.Zip(around).ToDictionary(pair => pair.First.Id, pair => pair.Second) };
        }

        IPathMeasure measure = counts ? new CountAlong(router.Network, points) : new NearnessAlong(router.Network, points);
        return criterion with { Links = AlongRoads(router, places, measure, around, cancellation) };
    }

    private static double[] AlongRoads(
        Router router, IReadOnlyList<Waypoint> places, IPathMeasure measure, double[] around, CancellationToken cancellation)
    {
        double[] links = new double[places.Count * places.Count];
        router.ForEachTree([.. places.Select(place => router.Snap(place.Position))], (from, tree) =>
        {
            List<Stretch> path = [];
            for (int to = 0; to < places.Count; to++)
            {
                double value = from == to ? 0 : (around[from] + around[to]) / 2;
                if (tree.Reaches(to) && tree.Metres(to) > 0)
                {
                    tree.Trace(to, path);
                    value = measure.Of(path);
                }

                links[(from * places.Count) + to] = value;
            }
        }, cancellation);
        return links;
    }

    private void Validate(IReadOnlyList<Waypoint> places, double radius)
    {
        // Points that merely miss every place are an answer. Points in another region are a wrong file, or wrong columns.
        var region = Box.Around([.. places.Select(place => place.Position)], MostRadiusMetres);
        string? cause = radius is not (>= LeastRadiusMetres and <= MostRadiusMetres)
                ? FormattableString.Invariant($"its radius must be from {LeastRadiusMetres} to {MostRadiusMetres} metres, not {radius}")
            : Points.Count == 0 ? "has no points"
            : Points.Where(at => !PositionWarnings.IsOnEarth(at)).Select(PositionWarnings.Text).FirstOrDefault() is { } stray
                ? $"its point {stray} is not a latitude and a longitude"
            : Points.Any(at => region.Meets(at, at)) ? null
            : Points.Select(at => new Position(at.Lon, at.Lat)).Any(at => region.Meets(at, at))
                ? "its latitudes and longitudes look swapped"
            : $"none of its points is in the region of the sites; the first is at {PositionWarnings.Text(Points[0])}";
        if (cause is not null)
        {
            throw new BadInputException($"criterion {Name}", cause);
        }
    }
}
