using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;

namespace Dispatch.Routing.Regions;

/// <summary>Numbers a region's sites so that those in one register lie close together, and a scan can pass over most.</summary>
internal static class SiteOrder
{
    private const int Block = 8;

    /// <summary>Cuts the sites in two between a far pair, again and again, and always at the end of a block.</summary>
    public static int[] Of(Travel travel, int[] sites)
    {
        int[] ordered = [.. sites];
        Split(travel, ordered, new long[sites.Length]);
        return ordered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Split(Travel travel, Span<int> sites, Span<long> keys)
    {
        if (sites.Length <= Block)
        {
            return;
        }

        int one = FarthestFrom(travel, sites[0], sites);
        int other = FarthestFrom(travel, one, sites);
        for (int at = 0; at < sites.Length; at++)
        {
            // The place is in the low bits, so that equal distances sort the same way everywhere.
            long nearer = (long)Neighbours.Apart(travel, one, sites[at]) - Neighbours.Apart(travel, other, sites[at]);
            keys[at] = (nearer << 16) + sites[at];
        }

        keys[..sites.Length].Sort(sites);
        int half = (sites.Length + Block - 1) / Block / 2 * Block;
        Split(travel, sites[..half], keys);
        Split(travel, sites[half..], keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FarthestFrom(Travel travel, int from, ReadOnlySpan<int> sites)
    {
        int farthest = from;
        uint most = 0;
        foreach (int site in sites)
        {
            uint metres = Neighbours.Apart(travel, from, site);
            farthest = metres > most ? site : farthest;
            most = Math.Max(most, metres);
        }

        return farthest;
    }
}
