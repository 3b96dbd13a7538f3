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

    /// <summary>Null for the measure's usual one.</summary>
    public double? RadiusMetres { get; init; }

    /// <summary>Measures along each link's road if <paramref name="roads"/> is a <see cref="RoadMap"/>, else around each place.</summary>
    /// <param name="places">The vault first.</param>
    /// <exception cref="BadInputException">The radius is out of range, or the points are missing or lie in another region.</exception>
    public Criterion ToCriterion(IReadOnlyList<Waypoint> places, IRoadSource? roads = null, CancellationToken cancellation = default)
    {
        PositionWarnings.RequireOnEarth(places);
        double radius = RadiusMetres ?? CriterionPoints.UsualRadiusMetres(Measure);
        if (Fault(places, radius) is { } cause)
        {
            throw new BadInputException($"criterion {Name}", cause);
        }

        var points = new CriterionPoints(Measure, radius, Points);
        var criterion = new Criterion(Name, Weight, RaisesRisk) { Points = points };
        return roads is RoadMap map
            ? criterion with { Links = AlongRoads(map.Router, places, points, cancellation) }
            : criterion with { Places = Around(points, places) };
    }

    /// <summary>The value at each place, by its id.</summary>
    public static Dictionary<string, double> Around(CriterionPoints criterion, IEnumerable<Waypoint> places)
    {
        var points = new PointSet(criterion.Positions, criterion.RadiusMetres);
        return places.ToDictionary(place => place.Id, place => points.ValueAt(place.Position, criterion.Measure));
    }

    private static double[] AlongRoads(
        Router router, IReadOnlyList<Waypoint> places, CriterionPoints points, CancellationToken cancellation)
    {
        var measure = new LinkMeasure(router.Network, points, places.Select(place => place.Position));
        double[] links = new double[places.Count * places.Count];
        router.ForEachTree([.. places.Select(place => router.Snap(place.Position))], (from, tree) =>
        {
            List<Stretch> path = [];
            for (int to = 0; to < places.Count; to++)
            {
                LinkMeasure.Trace(tree, to, path);
                links[(from * places.Count) + to] = measure.Of(from, to, path);
            }
        }, cancellation);
        return links;
    }

    private string? Fault(IReadOnlyList<Waypoint> places, double radius)
    {
        if (radius is not (>= LeastRadiusMetres and <= MostRadiusMetres))
        {
            return FormattableString.Invariant($"its radius must be from {LeastRadiusMetres} to {MostRadiusMetres} metres, not {radius}");
        }

        if (Points.Count == 0)
        {
            return "has no points";
        }

        if (Points.Where(at => !PositionWarnings.IsOnEarth(at)).Select(PositionWarnings.Text).FirstOrDefault() is { } stray)
        {
            return $"its point {stray} is not a latitude and a longitude";
        }

        // Points that merely miss every place are an answer. Points in another region are a wrong file, or wrong columns.
        var region = Box.Around([.. places.Select(place => place.Position)], MostRadiusMetres);
        if (Points.Any(at => region.Meets(at, at)))
        {
            return null;
        }

        return Points.Select(at => new Position(at.Lon, at.Lat)).Any(at => region.Meets(at, at))
            ? "its latitudes and longitudes look swapped"
            : $"none of its points is in the region of the sites; the first is at {PositionWarnings.Text(Points[0])}";
    }
}
