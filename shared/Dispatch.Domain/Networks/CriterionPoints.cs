namespace Dispatch.Domain.Networks;

internal enum PointMeasure
{
    /// <summary>How many of the points are within the radius.</summary>
    Count,

    /// <summary>1 at a point, falling evenly to 0 at the radius from the nearest one; along a road, the mean of that.</summary>
    Nearness,
}

/// <summary>The points that a criterion's values were measured from, such as past robberies or police stations.</summary>
internal sealed record CriterionPoints(PointMeasure Measure, double RadiusMetres, IReadOnlyList<Position> Positions)
{
    public const double LeastRadiusMetres = 10;
    public const double MostRadiusMetres = 50_000;

    /// <summary>A block or two for a count, and a few minutes' drive for nearness.</summary>
    public static double UsualRadiusMetres(PointMeasure measure) => measure == PointMeasure.Count ? 250 : 2000;

    public bool IsSameAs(CriterionPoints? other) =>
        Measure == other?.Measure && RadiusMetres == other.RadiusMetres && Positions.SequenceEqual(other.Positions);
}
