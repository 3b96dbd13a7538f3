using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using static System.FormattableString;

namespace Dispatch.Roads.Places;

/// <summary>Positions that look mistyped. It needs no roads, so it serves the straight-line estimate too.</summary>
internal static class PositionWarnings
{
    // A place is far when it passes both: the first spares a city's suburbs, the second a network that spans a region.
    private const double FarMetres = 40_000;
    private const double FarTimesTypical = 6;

    /// <param name="places">The vault first.</param>
    public static IReadOnlyList<InputFault> Of(IReadOnlyList<Waypoint> places) =>
        WholeSwap(places) is { } swap ? [swap, .. Named(places, Causes(places))] : Named(places, Causes(places));

    /// <summary>With no vault to go by, most of the sites are believed.</summary>
    public static IReadOnlyList<InputFault> OfSites(IReadOnlyList<Waypoint> sites) =>
        Named(sites, Causes(sites, [.. sites.Select(site => site.Position)]));

    /// <summary>For each place, the vault first, what looks wrong with it alone, or null.</summary>
    internal static string?[] Causes(IReadOnlyList<Waypoint> places)
    {
        Position[] believed = [.. places.Select(place => LooksSwapped(place, places[0]) ? Swapped(place.Position) : place.Position)];
        return WholeSwap(places) is null
            ? Causes(places, believed)
            : Causes([.. places.Zip(believed, (place, position) => place with { Position = position })], believed);
    }

    /// <summary>When every site is swapped against the vault, the positions cannot tell which side is wrong.</summary>
    internal static InputFault? WholeSwap(IReadOnlyList<Waypoint> places)
    {
        var sites = places.Skip(1).Where(site => !IsZero(site.Position)).ToList();
        if (sites.Count < 2 || !sites.TrueForAll(site => LooksSwapped(site, places[0])))
        {
            return null;
        }

        string cause = $"has latitude and longitude swapped, it seems: {sites[0].Id} is at {Text(sites[0].Position)}, and the vault at "
            + Text(places[0].Position);
        string orElse = $"If the sites are right, the vault should be at {Text(Swapped(places[0].Position))}";
        return new("every site", $"{cause}. --lat-lon swapped reads a spreadsheet of them the other way round. {orElse}")
        {
            Doubt = new($"{cause}. {orElse}", "lat-lon"),
        };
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

    private static List<InputFault> Named(IReadOnlyList<Waypoint> places, string?[] causes) =>
        [.. places.Zip(causes).Where(pair => pair.Second is not null).Select(pair => new InputFault(pair.First.Id, pair.Second!))];

    private static string?[] Causes(IReadOnlyList<Waypoint> places, Position[] believed)
    {
        // Medians, because the strays that are looked for would drag a mean after them. Of two places, the first is believed.
        var known = believed.Where(at => !IsZero(at)).DefaultIfEmpty().ToList();
        var centre = known.Count <= 2 ? known[0] : new Position(Median(known.Select(at => at.Lat)), Median(known.Select(at => at.Lon)));
        double far = Math.Max(FarMetres, FarTimesTypical * Median(known.Select(centre.MetresTo)));
        return [.. places.Select(place => Cause(place.Position, centre, far))];
    }

    private static bool LooksSwapped(Waypoint site, Waypoint vault) => vault.Position.MetresTo(site.Position)
        > Math.Max(FarMetres, FarTimesTypical * vault.Position.MetresTo(Swapped(site.Position)));

    private static Position Swapped(Position at) => new(at.Lon, at.Lat);

    private static string? Cause(Position at, Position centre, double farMetres)
    {
        var swapped = Swapped(at);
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
