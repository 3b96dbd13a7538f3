using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;

namespace Dispatch.Methods.Days;

/// <summary>A route that waits only between sites: it leaves just in time for its first, and drives straight home from its last.</summary>
/// <param name="Van">By its place in the fleet.</param>
/// <param name="Stops">At least one.</param>
/// <param name="Starts">Of service at each stop, in elapsed seconds.</param>
internal sealed record TimedRoute(int Van, int[] Stops, int[] Starts)
{
    public Route On(PlanningDay day)
    {
        var (network, clock) = (day.Network, day.Clock);
        return new(
            network.Vehicles[Van].Id,
            clock.Reading(Starts[0] - network.Travel.Seconds(Network.VaultPlace, Stops[0])),
            [.. Stops.Zip(Starts, (place, start) => new RouteStop(network.IdAt(place), clock.Reading(start)))],
            clock.Reading(Starts[^1] + day.ServiceSecondsAt(Stops[^1]) + network.Travel.Seconds(Stops[^1], Network.VaultPlace)));
    }
}
