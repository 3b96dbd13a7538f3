using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Scheduling;

/// <summary>
/// The least time between the vault and each site, directly or by way of other sites of the day, in its lightest traffic.
/// Travel need not obey the triangle inequality, so only this, and not the direct leg, proves a site out of reach.
/// </summary>
internal sealed class QuickestDrives(PlanningDay day)
{
    private readonly int?[] _out = Spread(day, outwards: true);
    private readonly int?[] _home = Spread(day, outwards: false);

    public int? SecondsOut(int place) => _out[place];

    public int? SecondsHome(int place) => _home[place];

    // Dijkstra's method in its form for dense graphs.
    private static int?[] Spread(PlanningDay day, bool outwards)
    {
        var network = day.Network;
        double leastFactor = day.Travel.Traffic.LeastFactorWithin(day.VaultHours);
        var seconds = new int?[network.Places];
        var open = Enumerable.Range(1, network.Sites.Count).Where(place => day.DemandAt(place) is not null).ToList();
        seconds[Network.VaultPlace] = 0;
        int? next = Network.VaultPlace;
        while (next is { } here)
        {
            open.Remove(here);
            int leaves = Math.Min(seconds[here]!.Value + day.ServiceSecondsAt(here), int.MaxValue / 2);
            foreach (int other in open)
            {
                var leg = day.Travel.LegOf(outwards ? new(here, other) : new(other, here));
                if (leg.HasRoad)
                {
                    seconds[other] = Math.Min(seconds[other] ?? int.MaxValue, leaves + (int)(leastFactor * leg.Seconds));
                }
            }

            next = open.Where(place => seconds[place] is not null).Select(place => (int?)place).MinBy(place => seconds[place!.Value]);
        }

        return seconds;
    }
}
