using Dispatch.Domain;
using static System.FormattableString;

namespace Dispatch.Roads;

/// <summary>Positions that look mistyped. It needs no roads, so it serves the straight-line estimate too.</summary>
internal static class PositionWarnings
{
    // A place is far when it passes both: the first spares a city's suburbs, the second a network that spans a region.
    private const double FarMetres = 40_000;
    private const double FarTimesTypical = 6;

    /// <param name="places">The vault first.</param>
    public static IReadOnlyList<InputFault> Of(IReadOnlyList<Waypoint> places) =>
        [.. places.Zip(Causes(places)).Where(pair => pair.Second is not null).Select(pair => new InputFault(pair.First.Id, pair.Second!))];

    /// <summary>For each place, what looks wrong with it, or null.</summary>
    internal static string?[] Causes(IReadOnlyList<Waypoint> places)
    {
        // Medians, because the strays that are looked for would drag a mean after them. Of two places, the vault is believed.
        var known = places.Select(place => place.Position).Where(at => !IsZero(at)).DefaultIfEmpty().ToList();
        var centre = known.Count <= 2 ? known[0] : new Position(Median(known.Select(at => at.Lat)), Median(known.Select(at => at.Lon)));
        double far = Math.Max(FarMetres, FarTimesTypical * Median(known.Select(centre.MetresTo)));
        return [.. places.Select(place => Cause(place.Position, centre, far))];
    }

    internal static void RequireOnEarth(IReadOnlyList<Waypoint> places)
    {
        ArgumentOutOfRangeException.ThrowIfZero(places.Count);
        var faults = places.Where(place => !IsOnEarth(place.Position))
            .Select(place => new InputFault(place.Id, $"{Text(place.Position)} is not a latitude and a longitude"))
            .ToList();
        if (faults.Count > 0)
        {
            throw new BadInputException(faults);
        }
    }

    internal static bool IsOnEarth(Position at) => Math.Abs(at.Lat) <= 90 && Math.Abs(at.Lon) <= 180;

    internal static string Text(Position at) => Invariant($"{at.Lat:0.#####},{at.Lon:0.#####}");

    private static string? Cause(Position at, Position centre, double farMetres)
    {
        var swapped = new Position(at.Lon, at.Lat);
        return IsZero(at) ? "is at 0,0, which usually means that its position is missing"
            : centre.MetresTo(at) <= farMetres ? null
            : centre.MetresTo(swapped) <= farMetres ? $"has latitude and longitude swapped, it seems: {Text(swapped)} is among the others"
            : Invariant($"is {centre.MetresTo(at) / 1000:F0} km from the middle of the others, at {Text(at)}");
    }

    private static bool IsZero(Position at) => Math.Abs(at.Lat) < 0.001 && Math.Abs(at.Lon) < 0.001;

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(sorted.Length - 1) / 2];
    }
}
