using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Scans;

/// <summary>The reference for the vector scans: what putting a site on each leg would cost, one leg at a time.</summary>
internal static unsafe class ScalarScan
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Cheapest(Region region, LegArrays legs, int site, float* changes)
    {
        int bestLeg = Scan.NoLeg;
        float best = Scan.Barred;
        for (int leg = 0; leg < region.Nodes; leg++)
        {
            float change = Fits(region, legs, site, leg) ? Change(region, legs, site, leg) : Scan.Barred;
            changes[leg] = change;
            if (change < best)
            {
                best = change;
                bestLeg = leg;
            }
        }

        return bestLeg;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasRoom(Region region, LegArrays legs, int site, int leg) =>
        Overload(region, legs, site, leg) <= region.AllowedOverload;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Change(Region region, LegArrays legs, int site, int leg)
    {
        ref readonly var node = ref region.Strict[site];
        int next = legs.Next[leg];
        float change = region.Cost.Into(site)[leg] + region.Cost[site, next] - legs.Cost[leg];
        change += region.OverloadCost * (Overload(region, legs, site, leg) - legs.TotalsOf(legs.Route[leg]).Overload);
        if (region.IsPlain)
        {
            change += region.LatenessCost * Lateness(region, legs, site, leg);
        }

        if (region.IsPriced)
        {
            // The delivery rides on every leg before the site, and the collection on every leg after it.
            float load = legs.Load[leg];
            change += (region.Prices.Into(site)[leg] * (load + node.Deliver)) + (region.Prices[site, next] * (load + node.Collect))
                + (node.Deliver * legs.PriceBefore[leg]) + (node.Collect * legs.PriceAfter[leg]);
        }

        if (region.LimitsFirstLegs)
        {
            change += RouteRefresh.FirstLegPenalty(region, region.Seconds.Into(site)[leg] - legs.LongestHere[leg])
                + RouteRefresh.FirstLegPenalty(region, region.Seconds[site, next] - legs.LongestNext[leg]);
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Overload(Region region, LegArrays legs, int site, int leg)
    {
        float overload = float.MaxNative(0, region.Strict[site].Deliver - legs.RoomBefore[leg]);
        return region.IsPlain ? overload : float.MaxNative(overload, region.Strict[site].Collect - legs.RoomAfter[leg]);
    }

    /// <summary>What the site adds to a plain route's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Lateness(Region region, LegArrays legs, int site, int leg)
    {
        ref readonly var node = ref region.Strict[site];
        float first = float.MaxNative(legs.Leave[leg] + region.Seconds.Into(site)[leg], node.Open);
        float last = float.MinNative(legs.Latest[leg] - (region.Seconds[site, legs.Next[leg]] + node.Service), node.Close);
        return float.MaxNative(0, first - last - legs.Late[leg]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(Region region, LegArrays legs, int site, int leg)
    {
        if (!HasRoom(region, legs, site, leg))
        {
            return false;
        }

        if (region.IsPlain)
        {
            return Lateness(region, legs, site, leg) <= region.AllowedLateness;
        }

        ref readonly var node = ref region.Strict[site];
        float driveIn = region.Seconds.Into(site)[leg];
        float after = region.Seconds[site, legs.Next[leg]] + node.Service;
        float first = legs.Leave[leg] + driveIn;
        float last = float.MinNative(legs.Latest[leg] - after, node.Close);
        if (region.LimitsWaitOrShift)
        {
            if (driveIn + after > legs.ShiftSeconds[leg])
            {
                return false;
            }

            first = float.MaxNative(first, legs.ArriveFrom[leg] - after);
            last = float.MinNative(last, legs.LeaveBy[leg] + driveIn);
        }

        return node.FirstFrom(first) <= last;
    }
}
