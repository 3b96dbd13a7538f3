using Dispatch.Domain;

namespace Dispatch.App;

/// <summary>The sample city's ground: a river that runs east to west just south of the vault, with three bridges.</summary>
internal sealed class SampleMap
{
    public const double RiverNorthKm = -1.2;
    private const double KmPerDegree = 111.2;
    private const double MetresPerStraightKm = 1250;
    private const double MetresPerSecond = 8;

    private static readonly Position Centre = new(39.25, -98.4);
    public static readonly double[] BridgesEastKm = [-4.2, 0.3, 4.6];

    private readonly List<(double East, double North)> _places = [];

    /// <summary>Adds the next place, so many kilometres from the centre.</summary>
    public Position Add(double east, double north)
    {
        _places.Add((east, north));
        return At(east, north);
    }

    public static Position At(double east, double north)
    {
        double squeeze = Math.Cos(double.DegreesToRadians(Centre.Lat));
        return new(Math.Round(Centre.Lat + (north / KmPerDegree), 6), Math.Round(Centre.Lon + (east / KmPerDegree / squeeze), 6));
    }

    /// <summary>One-way streets make each drive up to a few hundred metres longer, and not by the same in both directions.</summary>
    public Travel Travel(Random random)
    {
        int[] metres = [.. _places.SelectMany(from => _places.Select(to => from == to ? 0 : Metres(from, to) + random.Next(50, 350)))];
        return new(_places.Count, metres, Array.ConvertAll(metres, length => (int)(length / MetresPerSecond)), TravelSource.Given);
    }

    private static int Metres((double East, double North) from, (double East, double North) to)
    {
        double km = (from.North > RiverNorthKm) == (to.North > RiverNorthKm)
            ? Km(from, to)
            : BridgesEastKm.Min(bridge => Km(from, (bridge, RiverNorthKm)) + Km((bridge, RiverNorthKm), to));
        return (int)(MetresPerStraightKm * km);
    }

    private static double Km((double East, double North) from, (double East, double North) to) =>
        double.Hypot(from.East - to.East, from.North - to.North);
}
