using Dispatch.Domain.Days;
using Dispatch.Domain.Streets;
using Dispatch.Routing;

namespace Dispatch.Planning.Ambush;

/// <summary>One leg of a route as the search prices it. Times are elapsed seconds.</summary>
/// <param name="Path">Null with no map.</param>
/// <param name="Exposed">The greater of the cash before and after the stop at its end.</param>
internal readonly record struct PricedLeg(
    Link Link, LaidPath? Path, float Cash, float Exposed, int Leaves, int Arrives, int Starts, int Ends);

/// <summary>A route with its times and paths. Any van of its kind may drive it.</summary>
/// <param name="Metres">Driven or, on a day with costs, costed.</param>
/// <param name="Cost">Its metres and prices, when it was timed.</param>
internal sealed record TimedRoute(int[] Places, PricedLeg[] Legs, long Metres, float Cost);

/// <summary>One plan of the lottery that a search is working on.</summary>
/// <param name="Routes">By the van's place in the fleet; null for one that stays at home.</param>
internal sealed record TimedPlan(TimedRoute?[] Routes)
{
    public long Metres { get; } = Routes.Sum(route => route?.Metres ?? 0);

    public FleetPlan Stops { get; } = [.. Routes.Select(route => route?.Places ?? [])];

    public IEnumerable<TimedRoute> Driven => Routes.OfType<TimedRoute>();
}
