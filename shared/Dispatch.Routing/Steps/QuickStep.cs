using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Steps;

/// <summary>
/// One step of ruin and recreate that serves the same sites. It inserts by the quick checks alone, gives up as soon as it costs too
/// much, and calls the judge only for a result that it would keep.
/// </summary>
internal sealed unsafe class QuickStep(WorkingRoutes working, Ruin ruin, InsertionOrder order, Scan scan, SplitMix64 random)
{
    /// <summary>Passing over the best leg now and then keeps greedy insertion from always building the same routes.</summary>
    private const float SkipChance = 0.01f;

    private const float NewRouteChance = 0.02f;

    /// <summary>Leaves its result in the working routes, and says whether it should be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double allowedRise)
    {
        ruin.Around(random.Below(working.Region.Sites));
        order.Arrange(working.Unplaced);

        // A removal may join two stops by a closed link, whose penalty a later insertion takes back.
        double penalty = working.Region.IsPlain ? double.MaxValue : working.Region.WaiverCost / 2;

        // Only the judge knows how fair the result is, so a step may spend what unfairness costs now.
        double mostRise = allowedRise + working.Fairness.CostOf(working.Kept);
        bool startsRoute = random.Chance(NewRouteChance);
        foreach (int site in CollectionsMarshal.AsSpan(working.Unplaced))
        {
            int leg = scan.Cheapest(site);
            if (startsRoute)
            {
                leg = NewTripOr(leg);
                startsRoute = false;
            }

            while (random.Chance(SkipChance) && leg != Scan.NoLeg)
            {
                leg = scan.NextCheapest(leg);
            }

            if (leg == Scan.NoLeg)
            {
                return false;
            }

            double change = working.CostChange + scan.Changes[leg];
            if (change > mostRise && change < penalty)
            {
                return false;
            }

            working.Insert(site, leg);
        }

        return working.CostChange <= mostRise && !working.IsUnchanged && PassesJudge()
            && (!working.Region.HasDuties || working.JudgedCostChange() <= allowedRise);
    }

    // On its own a site is seldom cheapest on a new trip, though it and its neighbours together may be.
    private int NewTripOr(int leg)
    {
        var region = working.Region;
        int count = region.Nodes - region.Sites;
        int first = region.HasDuties ? random.Below(count) : 0;
        for (int tried = 0; tried < count; tried++)
        {
            int node = region.Sites + ((first + tried) % count);
            int end = region.HasDuties ? working.Legs.Duty.End[node] : working.Legs.Next[node];
            if (end >= region.Sites && scan.Changes[node] < Scan.Barred)
            {
                return node;
            }
        }

        return leg;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PassesJudge()
    {
        RouteScore before = default;
        RouteScore after = default;
        foreach (int van in working.Touched)
        {
            if (working.Legs.TotalsOf(van).IsBroken)
            {
                return false;
            }

            before += working.Kept.TotalsOf(van).Score;
        }

        if (working.Region.IsPlain)
        {
            return true;
        }

        foreach (int van in working.Touched)
        {
            bool mayWaive = after.WaivedTimetables < before.WaivedTimetables;
            if (working.Judge(van, mayWaive ? working.Region.FullestWaiving : Waiving.None) is not { } score)
            {
                return false;
            }

            working.Legs.TotalsOf(van).Score = score;
            after += score;
        }

        // The plans of one lottery need the same number of waivers, but their misses may differ.
        return working.Region.IsPriced ? after.Waivers <= before.Waivers : after.CompareRules(before) <= 0;
    }
}
