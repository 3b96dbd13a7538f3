using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Routing.Tests;

/// <summary>The best rank of a tiny day, by trying every order of every share of the sites. It uses none of the search's code.</summary>
internal static class BruteForce
{
    /// <summary>Priorities run from 0 to 2 and sites are fewer than ten, so a decimal digit each ranks the unserved.</summary>
    public readonly record struct Rank(int Unserved, int Waivers, long MissSeconds, long Metres) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            (Unserved, Waivers, MissSeconds, Metres).CompareTo((other.Unserved, other.Waivers, other.MissSeconds, other.Metres));
    }

    public static Rank RankOf(PlanningDay day, Solution solution) =>
        new(Weight(day, solution.Unserved), solution.Waivers, solution.MissSeconds, solution.Metres);

    public static Rank Best(PlanningDay day)
    {
        int[] sites = [.. Enumerable.Range(1, day.Network.Sites.Count)];
        var scheduler = new Timetabler(day);
        var bestByServed = new Dictionary<int, Rank> { [0] = new(Weight(day, sites), 0, 0, 0) };
        foreach (var vehicle in day.Network.Vehicles)
        {
            var before = bestByServed.ToList();
            foreach (int[] order in Orders(sites).SelectMany(order => WithReloads(order, vehicle.MaxTrips - 1)))
            {
                var routes = scheduler.TimeDuty(vehicle, order)?.RoutesOf(day, vehicle, order);
                if (routes is null || PlanWalk.Of(day, routes) is not { Faults.Count: 0 } walk)
                {
                    continue;
                }

                int served = order.Sum(site => site > 0 ? 1 << site : 0);
                long miss = (long)Math.Round(60 * walk.Waivers.Sum(waiver => waiver.MissMinutes));
                foreach (var (others, rank) in before.Where(entry => (entry.Key & served) == 0))
                {
                    var joined = new Rank(rank.Unserved - Weight(day, order), rank.Waivers + walk.Waivers.Count,
                        rank.MissSeconds + miss, rank.Metres + walk.CostedMetres);
                    bestByServed[others | served] =
                        bestByServed.TryGetValue(others | served, out var known) && known.CompareTo(joined) < 0 ? known : joined;
                }
            }
        }

        return bestByServed.Values.Min();
    }

    private static int Weight(PlanningDay day, IEnumerable<int> places) =>
        places.Where(place => place > 0).Sum(place => (int)Math.Pow(10, day.DemandAt(place).Priority));

    private static IEnumerable<int[]> WithReloads(int[] order, int reloads) => Enumerable.Range(1, reloads > 0 ? order.Length - 1 : 0)
        .SelectMany(cut => WithReloads(order[cut..], reloads - 1).Select(rest => (int[])[.. order[..cut], 0, .. rest]))
        .Prepend(order);

    private static IEnumerable<int[]> Orders(int[] sites) =>
        sites.SelectMany(first => Orders([.. sites.Where(site => site != first)]).Prepend([]).Select(rest => (int[])[first, .. rest]));
}
