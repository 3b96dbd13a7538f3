using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Lotteries;

/// <summary>A plan as the rounds hand it on, and as a lottery is stored.</summary>
/// <param name="Routes">By the vehicle's place in the fleet: the places it visits, with the vault between two trips.</param>
/// <param name="Probability">Its share of the lottery that it belongs to.</param>
internal sealed record RoundPlan(IReadOnlyList<int[]> Routes, double Probability = 0)
{
    /// <summary>Beside each route that is driven. Without them, each has the timetable that the rules rank first, and no paths.</summary>
    public IReadOnlyList<RouteTimes?>? Times { get; init; }

    public IEnumerable<int> ServedPlaces() => Routes.SelectMany(route => route).Where(place => place != Network.VaultPlace);

    /// <summary>The same plan, naming its paths by their places in another list.</summary>
    public RoundPlan MovedTo(PathList list, IReadOnlyList<StreetPath> paths) => paths.Count == 0 || Times is null
        ? this
        : this with
        {
            Times =
            [
                .. Times.Select(times =>
                    times?.Paths is { } numbers ? times with { Paths = [.. numbers.Select(at => list.NumberOf(paths[at]))] } : times),
            ],
        };
}
