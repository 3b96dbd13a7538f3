using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Geometry;

/// <summary>A range of latitudes and longitudes, in degrees.</summary>
internal readonly record struct Box(double South, double West, double North, double East)
{
    public static Box Around(IReadOnlyCollection<Position> positions, double marginMetres = 0)
    {
        double north = marginMetres / Segment.MetresPerDegree;
        double east = north / Math.Cos(double.DegreesToRadians(positions.Average(at => at.Lat)));
        return new Box(
            positions.Min(at => at.Lat) - north, positions.Min(at => at.Lon) - east,
            positions.Max(at => at.Lat) + north, positions.Max(at => at.Lon) + east);
    }

    /// <summary>Whether the box around a line overlaps this one.</summary>
    internal bool Meets(Position start, Position end) => Math.Max(start.Lat, end.Lat) >= South && Math.Min(start.Lat, end.Lat) <= North
        && Math.Max(start.Lon, end.Lon) >= West && Math.Min(start.Lon, end.Lon) <= East;
}
