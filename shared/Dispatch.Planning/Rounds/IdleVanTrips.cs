using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <summary>
/// A plan of a lottery may happen to free a van that the shortest plan uses. If a site is still unserved, that is a way to serve more,
/// and Publishing refuses a lottery that passes it by.
/// </summary>
internal static class IdleVanTrips
{
    /// <summary>The first of these plans that can serve more, with an unserved site for each idle van; null if none can.</summary>
    /// <param name="peers">They all serve the same sites.</param>
    public static RoundPlan? Add(PlanningDay day, IReadOnlyList<RoundPlan> peers)
    {
        var byPriority = day.Demands.OrderByDescending(demand => demand.Priority).Select(demand => day.Network.PlaceOf(demand.Site)!.Value);
        var unserved = byPriority.Except(peers[0].ServedPlaces()).ToList();
        bool CanServe(int van, int place) => SettlementChecker.CouldServeAlone(day, day.Network.Vehicles[van], place);
        var everIdle = peers.SelectMany(IdleVans).Distinct();
        var useful = everIdle.Where(van => unserved.Exists(place => CanServe(van, place))).ToHashSet();
        if (peers.FirstOrDefault(plan => IdleVans(plan).Any(useful.Contains)) is not { } chosen)
        {
            return null;
        }

        int[][] routes = [.. chosen.Routes];
        foreach (int van in IdleVans(chosen))
        {
            routes[van] = [.. unserved.Where(place => CanServe(van, place)).Take(1)];
            unserved.RemoveAll(routes[van].Contains);
        }

        return new(routes);
    }

    private static IEnumerable<int> IdleVans(RoundPlan plan) =>
        Enumerable.Range(0, plan.Routes.Count).Where(van => plan.Routes[van].Length == 0);
}
