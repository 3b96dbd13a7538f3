using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Geometry;

/// <summary>A straight line short enough to treat the earth as flat around it. A share runs from 0 at its start to 1 at its end.</summary>
internal readonly record struct Segment(Position Start, Position End)
{
    public const double MetresPerDegree = Position.MetresPerDegree;

    public Position At(double share) => new(double.Lerp(Start.Lat, End.Lat, share), double.Lerp(Start.Lon, End.Lon, share));

    public (double Share, double MetresAway) Nearest(Position place)
    {
        var (along, across, length) = Project(place);
        double nearest = Math.Clamp(along, 0, length);
        return (length > 0 ? nearest / length : 0, double.Hypot(along - nearest, across));
    }

    /// <summary>The part that lies within a circle, if any does.</summary>
    public (double FromShare, double ToShare)? Within(Position centre, double radiusMetres)
    {
        var (along, across, length) = Project(centre);
        if (Math.Abs(across) > radiusMetres)
        {
            return null;
        }

        double halfChord = Math.Sqrt((radiusMetres * radiusMetres) - (across * across));
        var (from, to) = (Math.Max(0, along - halfChord), Math.Min(length, along + halfChord));
        return from > to ? null : length > 0 ? (from / length, to / length) : (0, 1);
    }

    private (double Along, double Across, double Length) Project(Position place)
    {
        double metresPerDegreeEast = MetresPerDegree * Math.Cos(double.DegreesToRadians(place.Lat));
        var (east, north) = ((End.Lon - Start.Lon) * metresPerDegreeEast, (End.Lat - Start.Lat) * MetresPerDegree);
        var (x, y) = ((place.Lon - Start.Lon) * metresPerDegreeEast, (place.Lat - Start.Lat) * MetresPerDegree);
        double length = Math.Sqrt((east * east) + (north * north));
        return length > 0 ? (((x * east) + (y * north)) / length, ((x * north) - (y * east)) / length, length) : (0, double.Hypot(x, y), 0);
    }
}
