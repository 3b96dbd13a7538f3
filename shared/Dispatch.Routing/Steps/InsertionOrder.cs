using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Networks;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>Puts the sites that a step has to place into one of several orders, chosen at random.</summary>
internal sealed unsafe class InsertionOrder(Region region, SplitMix64 random)
{
    // Each order is listed as often as it should be chosen; null stands for a shuffle.
    private int[]?[] _ranks = [];
    private int[] _largest = [];

    public void Reset()
    {
        RegionNode At(int site) => region.Strict[site];
        float Metres(int site) => Neighbours.Apart(region.Problem.Travel, Network.VaultPlace, region.Places[site]);
        _largest = Ranks(site => -Math.Max(At(site).Deliver, At(site).Collect));
        int[] farthest = Ranks(site => -Metres(site));
        int[] narrowest = Ranks(site => At(site).Close - At(site).Open - (At(site).HoleTo - At(site).HoleFrom));
        _ranks =
        [
            null, null, null, null, _largest, _largest, _largest, _largest, farthest, farthest, narrowest, narrowest,
            Ranks(Metres), Ranks(site => At(site).Open), Ranks(site => -At(site).Close),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(List<int> unplaced, bool largestFirst = false)
    {
        var sites = CollectionsMarshal.AsSpan(unplaced);
        if ((largestFirst ? _largest : _ranks[random.Below(_ranks.Length)]) is not { } ranks)
        {
            for (int at = sites.Length - 1; at > 0; at--)
            {
                int other = random.Below(at + 1);
                (sites[at], sites[other]) = (sites[other], sites[at]);
            }

            return;
        }

        // Ranks are distinct, so setting one bit for each and reading the bits back sorts them with hardly a branch.
        Span<ulong> present = stackalloc ulong[(region.Sites >> 6) + 1];
        foreach (int site in sites)
        {
            present[ranks[site] >> 6] |= 1UL << ranks[site];
        }

        int count = 0;
        for (int word = 0; word < present.Length; word++)
        {
            for (ulong bits = present[word]; bits != 0; bits &= bits - 1)
            {
                sites[count++] = ranks[region.Sites + (word << 6) + (int)ulong.TrailingZeroCount(bits)];
            }
        }
    }

    /// <summary>Each site's rank, and after those the site at each rank.</summary>
    private int[] Ranks(Func<int, float> key)
    {
        int[] ranks = new int[2 * region.Sites];
        float[] keys = new float[region.Sites];
        var sorted = ranks.AsSpan(region.Sites);
        for (int site = 0; site < keys.Length; site++)
        {
            keys[site] = key(site) + (random.Fraction() / 2);
            sorted[site] = site;
        }

        keys.AsSpan().Sort(sorted);
        for (int rank = 0; rank < keys.Length; rank++)
        {
            ranks[sorted[rank]] = rank;
        }

        return ranks;
    }
}
