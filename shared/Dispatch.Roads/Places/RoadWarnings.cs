using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using static System.FormattableString;

namespace Dispatch.Roads.Places;

/// <summary>What to say of places that the roads serve badly or not at all, whichever source the roads came from.</summary>
internal static class RoadWarnings
{
    /// <summary>A place further than this from a road has no road: a van is never sent to a kerb in another town.</summary>
    public const double ReachMetres = 2000;

    public const double LongWalkMetres = 150;

    private const int MostLinksNamed = 20;

    public static List<InputFault> Of(IReadOnlyList<Waypoint> places, IReadOnlyList<double> metresFromRoad, Travel travel)
    {
        string?[] mistyped = PositionWarnings.Causes(places);
        InputFault[] swap = PositionWarnings.WholeSwap(places) is { } whole ? [whole] : [];
        return
        [
            .. swap,
            .. from place in Enumerable.Range(0, places.Count)
               let causes = new[] { mistyped[place], Cause(place, metresFromRoad[place], travel) }.OfType<string>().ToList()
               where causes.Count > 0
               select new InputFault(places[place].Id, string.Join("; it ", causes)),
        ];
    }

    public static InputFault Estimated(IReadOnlyList<Waypoint> places, string source, IReadOnlyList<(int From, int To)> links)
    {
        string named = string.Join(", ", links.Take(MostLinksNamed).Select(link => $"{places[link.From].Id} to {places[link.To].Id}"));
        string rest = links.Count > MostLinksNamed ? $" and {links.Count - MostLinksNamed} more" : "";
        return new(source, $"gave a time but no usable distance, so the distance is estimated from the straight line: {named}{rest}");
    }

    public static BadInputException VaultOffRoads(IReadOnlyList<Waypoint> places, string source, string hint) => new(
        source,
        Invariant($"has no road within {ReachMetres / 1000} km of the vault {places[0].Id} ")
            + $"at {PositionWarnings.Text(places[0].Position)}; "
            + (PositionWarnings.Causes(places)[0] is { } cause ? $"the vault {cause}" : hint));

    private static string? Cause(int place, double metres, Travel travel) => (travel.HasRoad(0, place), travel.HasRoad(place, 0)) switch
    {
        _ when metres > ReachMetres => Invariant($"is over {ReachMetres / 1000} km from any road on the map, so no van can reach it"),
        (false, false) => "has no road from or to the vault",
        (false, true) => "has no road from the vault",
        (true, false) => "has no road back to the vault",
        _ when metres > LongWalkMetres => Invariant($"is {metres:F0} m from the nearest road that a van can use; its legs end there"),
        _ => null,
    };
}
