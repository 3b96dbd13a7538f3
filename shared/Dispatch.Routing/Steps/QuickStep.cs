using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
        bool startsRoute = random.Chance(NewRouteChance);
        foreach (int site in CollectionsMarshal.AsSpan(working.Unplaced))
        {
            int leg = scan.Cheapest(site);
            if (startsRoute)
            {
                leg = IdleVanOr(leg);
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
            if (change > allowedRise && change < penalty)
            {
                return false;
            }

            working.Insert(site, leg);
        }

        return working.CostChange <= allowedRise && !working.IsUnchanged && PassesJudge();
    }

    // On its own a site is seldom cheapest in a new route, though it and its neighbours together may be.
    private int IdleVanOr(int leg)
    {
        for (int van = working.Region.Sites; van < working.Region.Nodes; van++)
        {
            if (working.Legs.Next[van] == van && scan.Changes[van] < Scan.Barred)
            {
                return van;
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
