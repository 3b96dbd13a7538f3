using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;

namespace Dispatch.Routing.Regions;

/// <summary>Where a duty's breaks would fall if it never waited. The judge places them in the end.</summary>
/// <param name="SpareSeconds">How much longer the duty may grow before it needs a break for which it has no place.</param>
/// <param name="MissingSeconds">What is charged, as if it were work, for a break that has no place.</param>
internal readonly record struct BreakEstimate(float SpareSeconds, float MissingSeconds)
{
    public static BreakEstimate NoRule { get; } = new(RegionNode.Never, 0);

    /// <summary>Lengthens the stays at which the breaks fall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static unsafe BreakEstimate Place(Region region, LegArrays legs, Span<DutyLeg> duty, BreakRule rule)
    {
        float longest = 60 * rule.AfterMinutes;
        float breakSeconds = 60 * rule.Minutes;
        float work = 0;
        foreach (ref var leg in duty)
        {
            leg.WorkBefore = work;
            work += leg.Drive + leg.Stay;
        }

        float ends = duty[^1].WorkBefore + duty[^1].Drive;
        float begins = 0;
        int from = 0;
        while (ends - begins > longest)
        {
            int best = -1;
            int bestRank = -1;
            for (int at = from; at < duty.Length - 1; at++)
            {
                ref readonly var leg = ref duty[at];
                bool isReload = leg.End >= region.Sites;
                if (leg.WorkBefore + leg.Drive + (isReload ? 0 : leg.Stay) - begins > longest)
                {
                    break;
                }

                if (isReload || region.Shelters[leg.End])
                {
                    // One that makes a further break needless, then the judge's own, then a reload, then the latest.
                    bool isEnough = ends - duty[at + 1].WorkBefore <= longest;
                    bool isJudges = isReload
                        ? legs.Duty.Break[leg.Node] == BreakPlace.AtNextReload
                        : legs.Duty.Break[leg.End] == BreakPlace.Here;
                    int rank = (isEnough ? 4 : 0) + (isJudges ? 2 : 0) + (isReload && isEnough ? 1 : 0);
                    best = rank >= bestRank ? at : best;
                    bestRank = Math.Max(bestRank, rank);
                }
            }

            if (best < 0)
            {
                return new(RegionNode.Never, breakSeconds);
            }

            ref var chosen = ref duty[best];
            chosen.Stay = chosen.End >= region.Sites ? Math.Max(chosen.Stay, breakSeconds) : chosen.Stay + breakSeconds;
            from = best + 1;
            begins = duty[from].WorkBefore;
        }

        return new(from > 0 || HasPlace(region, duty) ? RegionNode.Never : longest - ends, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasPlace(Region region, Span<DutyLeg> duty)
    {
        foreach (ref readonly var leg in duty[..^1])
        {
            if (leg.End >= region.Sites || region.Shelters[leg.End])
            {
                return true;
            }
        }

        return false;
    }
}
