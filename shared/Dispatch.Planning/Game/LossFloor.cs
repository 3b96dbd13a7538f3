using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Planning.Game;

/// <summary>
/// A proven floor under the worst-case loss. Cash that must cross a set of links puts, in expectation, amounts c on them that add up
/// to it. A loss of z allows each link c ≤ z / success, so z ≥ cash / Σ 1/success. The sets taken are the links out of and into
/// each place.
/// </summary>
internal static class LossFloor
{
    /// <summary>No lottery of plans that serve these places has a lower worst-case loss.</summary>
    /// <param name="day">The day.</param>
    /// <param name="served">The sites that the plans serve.</param>
    /// <param name="waived">Whether they have waivers. If not, links that the rules close are left out.</param>
    public static double Of(PlanningDay day, IReadOnlyList<int> served, bool waived)
    {
        var network = day.Network;
        double floor = 0.0;
        int[] places = [Network.VaultPlace, .. served];
        Raise(served.Sum(site => day.DemandAt(site)!.Deliver), other => new(Network.VaultPlace, other));
        Raise(served.Sum(site => day.DemandAt(site)!.Collect), other => new(other, Network.VaultPlace));
        foreach (int site in served)
        {
            Raise(day.DemandAt(site)!.Deliver, other => new(other, site));
            Raise(day.DemandAt(site)!.Collect, other => new(site, other));
        }

        return floor;

        void Raise(decimal cash, Func<int, Link> linkWith)
        {
            // The bound only falls as links are added, so most sites are done after a few. A success of 0 makes it 0.
            double room = 0;
            double amount = (double)cash;
            for (int at = 0; at < places.Length && amount > floor * room; at++)
            {
                var link = linkWith(places[at]);
                room += IsUsable(link) ? 1 / Math.Max(0, day.Saw.Success(link)) : 0;
            }

            floor = room > 0 ? Math.Max(floor, amount / room) : floor;
        }

        bool IsUsable(Link link) =>
            link.From != link.To && network.Travel.HasRoad(link.From, link.To) && (waived || !SecurityChecks.AlwaysNeedsWaiver(day, link));
    }
}
