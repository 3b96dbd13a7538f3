using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;

namespace Dispatch.Planning.Floors;

/// <summary>
/// A proven floor under the street robber's take. Deliveries and collections must cross any cut between the vault and their sites. If k
/// watches cover the day, a loss of z lets a piece carry z × k / success. So z ≥ cash / (k × Σ 1/success) over the cut's pieces.
/// </summary>
internal static class StreetFloor
{
    // Each cut gives a true bound, so stopping early only loosens it. Two or three passes usually find the best.
    private const int MostPasses = 5;

    /// <param name="served">The sites that the plans serve.</param>
    public static double Of(PlanningDay day, IStreets streets, IReadOnlyList<int> served)
    {
        int watches = Watches.Of(day.Network.Rules).FewestMeeting([day.VaultHours], staySeconds: 0) ?? 0;
        if (watches == 0)
        {
            return 0;
        }

        var graph = streets.GraphFor(day.Network);
        double[] rooms = [.. graph.Edges.Select(edge => 1 / (edge.Middle is { } middle ? Math.Max(0, day.Saw.StreetSuccess(middle)) : 0))];
        var demands = served.ToDictionary(place => place, place => day.DemandAt(place)!);

        // One-way streets narrow a cut for deliveries, or for collections. Two-way streets carry both.
        double dailyTake = Raise(0, CashWay.Out, demand => demand.Deliver);
        dailyTake = Raise(dailyTake, CashWay.Both, demand => demand.Deliver + demand.Collect);
        dailyTake = Raise(dailyTake, CashWay.Home, demand => demand.Collect);
        return dailyTake / watches;

        // Dinkelbach's method: while the streets cannot carry the cash at this take, the least cut shows a higher take that they need.
        double Raise(double take, CashWay way, Func<Demand, decimal> amountOf)
        {
            var cash = demands.Where(site => amountOf(site.Value) > 0).ToDictionary(site => site.Key, site => (double)amountOf(site.Value));
            if (cash.Count == 0)
            {
                return take;
            }

            using var cuts = new CashCuts(graph, rooms, way, cash);
            for (int pass = 0; pass < MostPasses && cuts.CashPerRoom(take) is { } needed && needed > take; pass++)
            {
                take = needed;
            }

            return take;
        }
    }
}
