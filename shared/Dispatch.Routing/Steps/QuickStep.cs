using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    // Such a step changes vans as their loads change. Until it ends, no cost is too high, since another van may take it back.
    private const float VanChoiceChance = 0.5f;
    private const float SmallerVanChance = 0.5f;

    private readonly VanChoice _vans = new(working);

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
        bool startsTrip = random.Chance(NewRouteChance);
        bool choosesVans = working.Region.Problem.HasMixedCosts && random.Chance(VanChoiceChance);
        if (choosesVans && random.Chance(SmallerVanChance))
        {
            ChooseVans();
        }

        foreach (int site in CollectionsMarshal.AsSpan(working.Unplaced))
        {
            float mostChange = working.CostChange >= penalty || choosesVans ? Scan.Barred : (float)(mostRise - working.CostChange);
            int leg = startsTrip || random.Chance(SkipChance) ? UnusualLeg(site, startsTrip) : scan.CheapestWithin(site, mostChange);
            startsTrip = false;
            if (leg == Scan.NoLeg)
            {
                return false;
            }

            working.Insert(site, leg);
            if (choosesVans && working.Legs.TotalsOf(working.Legs.Route[site]).Overload > 0)
            {
                _vans.Improve(working.Legs.Route[site]);
            }

            if (working.CostChange > mostRise && working.CostChange < penalty && !choosesVans)
            {
                return false;
            }
        }

        if (working.Region.Problem.HasMixedCosts)
        {
            ChooseVans();
        }

        return working.CostChange <= mostRise && !working.IsUnchanged && working.PassesJudge()
            && (!working.Region.HasDuties || working.JudgedCostChange() <= allowedRise);
    }

    private void ChooseVans()
    {
        foreach (int van in working.Touched)
        {
            _vans.Improve(van);
        }
    }

    private int UnusualLeg(int site, bool startsTrip)
    {
        int leg = scan.Cheapest(site);
        return startsTrip ? NewTripOr(leg) : scan.NextCheapest(leg);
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
}
