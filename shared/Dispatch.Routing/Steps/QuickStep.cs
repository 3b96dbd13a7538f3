using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dispatch.Routing;

/// <summary>
/// One step of ruin and recreate that serves the same sites. It inserts by the quick checks alone, gives up as soon as it costs too
/// much, and calls the judge only for a result that it would keep.
/// </summary>
internal sealed unsafe class QuickStep(WorkingRoutes draft, Ruin ruin, InsertionOrder order, Scan scan, Dice dice)
{
    /// <summary>Passing over the best leg now and then keeps greedy insertion from always building the same routes.</summary>
    private const float BlinkChance = 0.01f;

    private const float NewRouteChance = 0.02f;

    /// <summary>Leaves its result in the draft, and says whether it should be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double allowedRise)
    {
        ruin.Around(dice.Below(draft.Region.Sites));
        order.Arrange(draft.Unplaced);

        // A removal may join two stops by a closed link, whose penalty a later insertion takes back.
        double penalty = draft.Region.IsPlain ? double.MaxValue : draft.Region.WaiverCost / 2;
        bool startsRoute = dice.Chance(NewRouteChance);
        foreach (int site in CollectionsMarshal.AsSpan(draft.Unplaced))
        {
            int leg = scan.Cheapest(site);
            leg = startsRoute ? IdleVanOr(leg) : leg;
            startsRoute = false;
            while (dice.Chance(BlinkChance) && leg != Scan.NoLeg)
            {
                leg = scan.Instead(leg);
            }

            if (leg == Scan.NoLeg || (draft.CostChange + scan.Changes[leg] is var change && change > allowedRise && change < penalty))
            {
                return false;
            }

            draft.Insert(site, leg);
        }

        return draft.CostChange <= allowedRise && !draft.IsUnchanged && PassesJudge();
    }

    // On its own a site is seldom cheapest in a new route, though it and its neighbours together may be.
    private int IdleVanOr(int leg)
    {
        for (int van = draft.Region.Sites; van < draft.Region.Nodes; van++)
        {
            if (draft.Legs.Next[van] == van && scan.Changes[van] < Scan.Barred)
            {
                return van;
            }
        }

        return leg;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PassesJudge()
    {
        RouteScore before = default, after = default;
        foreach (int van in draft.Touched)
        {
            if (draft.Legs.TotalsOf(van).IsBroken)
            {
                return false;
            }

            before += draft.Kept.TotalsOf(van).Score;
        }

        if (draft.Region.IsPlain)
        {
            return true;
        }

        var waiving = draft.Region.IsPriced ? Waiving.Counted : Waiving.Exact;
        foreach (int van in draft.Touched)
        {
            if (draft.Judge(van, after.WaivedTimetables < before.WaivedTimetables ? waiving : Waiving.None) is not { } score)
            {
                return false;
            }

            after += draft.Legs.TotalsOf(van).Score = score;
        }

        // The plans of one lottery need the same number of waivers, but their misses may differ.
        return draft.Region.IsPriced ? after.Waivers <= before.Waivers : after.CompareRules(before) <= 0;
    }
}
