using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Scans;

/// <summary>
/// Lists the registers of legs in which a site could cost at most so much, so that the scan can pass over the rest. The bound takes the
/// way onward to be the site's shortest, and so needs no gather. It holds for any travel, with or without the triangle inequality.
/// </summary>
internal static unsafe class NearBlocks<T>
    where T : struct, ILanes<T>
{
    /// <returns>How many it has written, each as its first leg.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int List(Region region, LegArrays legs, int site, float mostChange, int* blocks)
    {
        float* costIn = region.Cost.Into(site);
        float* saved = legs.Cost;
        T nearest = T.All(region.LeastCostOnward[site]);
        T home = T.All(region.Cost[site, region.Sites]);
        T firstVan = FirstVan(region);
        T most = T.All(mostChange);
        float* next = (float*)legs.Next;
        int count = 0;
        for (int at = 0, nodes = region.Nodes; at < nodes; at += T.Count)
        {
            T least = T.Load(costIn + at) + T.WhereLess(T.Load(next + at), firstVan, nearest, home) - T.Load(saved + at);
            blocks[count] = at;
            count += T.AnyAtMost(least, most) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ListForDuties(Region region, LegArrays legs, int site, float mostChange, int* blocks)
    {
        ref readonly var duty = ref legs.Duty;
        float* costIn = region.Cost.Into(site);
        float* secondsIn = region.Seconds.Into(site);
        float* saved = legs.Cost;
        T longest = T.All(region.LongestLinkMetres);
        T nearest = T.Min(longest, T.All(region.LeastCostOnward[site]));
        T home = T.Min(longest, T.All(region.Cost[site, region.Sites]));
        T service = T.All(region.Strict[site].Service);
        T firstVan = FirstVan(region);

        // The scan adds the same terms up in another order.
        T most = T.All(mostChange + (1e-4f * (Math.Abs(mostChange) + region.LongestLinkMetres)));
        bool paysWages = region.PaysWages;
        int count = 0;
        for (int at = 0, nodes = region.Nodes; at < nodes; at += T.Count)
        {
            T metres = T.Min(longest, T.Load(costIn + at)) + T.WhereLess(T.Load((float*)duty.End + at), firstVan, nearest, home);
            T least = (T.Load(duty.PerMetre + at) * metres) - T.Load(saved + at);
            if (paysWages)
            {
                T growth = T.Load(duty.GrowthByWork + at) + (T.Load(secondsIn + at) * T.Load(duty.Factor + at)) + service;
                least += T.Load(duty.PerSecond + at) * T.Max(T.All(0), growth);
            }

            blocks[count] = at;
            count += T.AnyAtMost(least, most) ? 1 : 0;
        }

        return count;
    }

    // Whole numbers from 0 up are in the same order when their bits are read as floats.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FirstVan(Region region) => T.All(BitConverter.Int32BitsToSingle(region.Sites));
}
