namespace Dispatch.Domain.Networks;

/// <summary>A point on the earth, in WGS 84 degrees.</summary>
internal readonly record struct Position(double Lat, double Lon)
{
    public const double MetresPerDegree = 111_195.08;

    private const double EarthRadiusMetres = 6_371_008.8;

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    public double MetresTo(Position other)
    {
        double north = Math.Sin(double.DegreesToRadians(other.Lat - Lat) / 2);
        double east = Math.Sin(double.DegreesToRadians(other.Lon - Lon) / 2);
        double squeeze = Math.Cos(double.DegreesToRadians(Lat)) * Math.Cos(double.DegreesToRadians(other.Lat));
        return 2 * EarthRadiusMetres * Math.Asin(Math.Min(1, Math.Sqrt((north * north) + (squeeze * east * east))));
    }
}
