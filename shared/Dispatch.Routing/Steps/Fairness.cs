using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>The rule for fair days as a step feels it: a price on each duty that is too far from the shortest or the longest.</summary>
internal sealed class Fairness(Region region)
{
    /// <summary>A few times what a second of driving costs, so that a detour which evens the duties out is worth it.</summary>
    private const double MetresPerUnfairSecond = 20;

    /// <summary>The duties of the vans that are not in the region.</summary>
    public DutySpread Outside { get; set; } = DutySpread.None;

    private bool IsOn => region.Problem.Rules.DutySpreadMinutes > 0;

    public int UnfairSeconds(LegArrays legs) => IsOn ? region.Problem.Rules.UnfairSeconds(SpreadOf(legs).Seconds) : 0;

    public double CostOf(LegArrays legs)
    {
        if (!IsOn)
        {
            return 0;
        }

        var rules = region.Problem.Rules;
        var spread = SpreadOf(legs);
        long seconds = 0;
        for (int van = region.Sites; van < region.VansEnd; van++)
        {
            if (legs.TotalsOf(van).Score.DutySeconds is > 0 and var own)
            {
                seconds += rules.UnfairSeconds(own - spread.ShortestSeconds) + rules.UnfairSeconds(spread.LongestSeconds - own);
            }
        }

        return MetresPerUnfairSecond * seconds;
    }

    private DutySpread SpreadOf(LegArrays legs)
    {
        var spread = Outside;
        for (int van = region.Sites; van < region.VansEnd; van++)
        {
            spread = spread.With(legs.TotalsOf(van).Score);
        }

        return spread;
    }
}
