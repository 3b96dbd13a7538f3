using Dispatch.Methods.Days;
using Dispatch.Methods.Tours;

namespace Dispatch.Methods.Hybrid;

/// <summary>Makes routes of a permutation (section 4.3.1): each takes the next site for as long as the limits allow.</summary>
internal sealed class GreedyCut(Costs costs, Insertion insertion)
{
    private readonly int[] _vans = LargestFirst(costs.Limits);

    public static int[] LargestFirst(HardLimits limits) =>
        [.. Enumerable.Range(0, limits.Vans.Length).OrderByDescending(van => (limits.Vans[van].Load, limits.Vans[van].ShiftSeconds))];

    /// <summary>The paper's fleet never runs out. Ours can, and the sites that are left go wherever they still fit.</summary>
    public Chromosome Decode(int[] genes, double metresPerRisk)
    {
        var (limits, left, from) = (costs.Limits, new List<int>(), 0);
        var tours = Array.ConvertAll(limits.Vans, _ => Tour.AtHome);
        foreach (int van in _vans)
        {
            while (from < genes.Length && !limits.Allow(van, genes.AsSpan(from, 1)))
            {
                left.Add(genes[from++]);
            }

            int count = 0;
            while (from + count < genes.Length && limits.Allow(van, genes.AsSpan(from, count + 1)))
            {
                count++;
            }

            (tours[van], from) = (costs.TourOf(genes.AsSpan(from, count)), from + count);
        }

        return insertion.Complete(tours, [.. left, .. genes.AsSpan(from)], metresPerRisk);
    }
}
