using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Scans;

/// <summary>The scan of a working day. Beside all that <see cref="VectorScan{T}"/> checks, it prices a duty's growth.</summary>
internal static unsafe class DutyScan<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Cheapest(Region region, LegArrays legs, int site, ReadOnlySpan<int> blocks, float* changes)
    {
        ref readonly var node = ref region.Strict[site];
        ref readonly var duty = ref legs.Duty;
        T service = T.All(node.Service);
        T deliver = T.All(node.Deliver);
        T collect = T.All(node.Collect);
        T zero = T.All(0);
        T barred = T.All(Scan.Barred);
        T best = barred;
        T bestLeg = barred;
        float* costIn = region.Cost.Into(site);
        float* costOut = region.Cost.From(site);
        float* secondsIn = region.Seconds.Into(site);
        float* secondsOut = region.Seconds.From(site);
        float* unsuited = region.UnsuitedVans(site);
        bool isPackedLate = node.ReadyAt > -RegionNode.Never;
        bool hasHole = node.HoleFrom < RegionNode.Never;
        bool limitsWait = region.LimitsWait;
        bool secondsAreCost = region.SecondsAreCost;
        int nodes = region.Nodes;
        foreach (int at in blocks)
        {
            T into = T.Load(costIn + at);
            T onward = T.Gather(costOut, duty.End + at, nodes);
            T change = into + onward - T.Load(legs.Cost + at);
            T roomBefore = T.Load(legs.RoomBefore + at);
            T roomAfter = T.Load(legs.RoomAfter + at);
            T overload = T.Max(zero, T.Max(deliver - roomBefore, collect - roomAfter));
            T excess = overload - T.All(region.AllowedOverload);
            change += T.All(region.OverloadCost) * (overload + T.Min(zero, T.Min(roomBefore, roomAfter)));

            // A link's cost above the longest link's metres is a penalty, which no van's rate applies to.
            T longest = T.All(region.LongestLinkMetres);
            change += (T.Load(duty.PerMetre + at) - T.All(1)) * (T.Min(into, longest) + T.Min(onward, longest));
            if (unsuited is not null)
            {
                excess = T.Max(excess, T.Gather(unsuited, legs.Route + at, nodes));
            }

            if (region.IsPriced)
            {
                T load = T.Load(legs.Load + at);
                change += (T.Load(region.Prices.Into(site) + at) * (load + deliver))
                    + (T.Gather(region.Prices.From(site), duty.End + at, nodes) * (load + collect))
                    + (deliver * T.Load(legs.PriceBefore + at)) + (collect * T.Load(legs.PriceAfter + at));
            }

            if (region.IsTimed)
            {
                T freeIn = secondsAreCost ? into : T.Load(secondsIn + at);
                T freeOut = secondsAreCost ? onward : T.Gather(secondsOut, duty.End + at, nodes);
                T factor = T.Load(duty.Factor + at);
                T driveIn = freeIn * factor;
                T after = (freeOut * factor) + service;
                T leave = T.Load(legs.Leave + at);
                if (isPackedLate)
                {
                    leave = T.Max(leave, T.All(node.ReadyAt) + T.Load(duty.SinceDeparture + at));
                    excess = T.Max(excess, T.All(node.ReadyAt) - T.Load(duty.DepartBy + at));
                }

                T first = T.Max(leave + driveIn, T.All(node.Open));
                T last = T.Min(T.Load(legs.Latest + at) - after, T.All(node.Close));
                if (limitsWait)
                {
                    first = T.Max(first, T.Load(legs.ArriveFrom + at) - after);
                    last = T.Min(last, T.Load(legs.LeaveBy + at) + driveIn);
                }

                if (hasHole)
                {
                    first = T.WhereLess(T.All(node.HoleFrom), first, T.Max(first, T.All(node.HoleTo)), first);
                    last = T.WhereLess(last, T.All(node.HoleTo), T.Min(last, T.All(node.HoleFrom)), last);
                }

                T byWork = T.Load(duty.GrowthByWork + at) + driveIn + after;
                T byReturn = T.Load(duty.GrowthByReturn + at) + first + after;
                T byDeparture = T.Load(duty.GrowthByDeparture + at) - (last - driveIn);
                T growth = T.Max(T.Max(zero, byWork), T.Max(byReturn, byDeparture));
                change += T.Load(duty.PerSecond + at) * growth;
                excess = T.Max(excess, T.Max(first - last, growth - T.Load(duty.MostGrowth + at)));
                if (region.LimitsFirstLegs)
                {
                    change += FirstLegPenalty(region, freeIn - T.Load(legs.LongestHere + at))
                        + FirstLegPenalty(region, freeOut - T.Load(legs.LongestNext + at));
                }
            }

            change = T.WhereLess(zero, excess, barred, change);
            change.Store(changes + at);
            bestLeg = T.WhereLess(change, best, T.Indices + T.All(at), bestLeg);
            best = T.Min(change, best);
        }

        return VectorScan<T>.CheapestLeg(best, bestLeg);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FirstLegPenalty(Region region, T secondsOver) =>
        T.WhereLess(T.All(0), secondsOver, T.All(region.WaiverCost) + (T.All(region.CostPerMissedSecond) * secondsOver), T.All(0));
}
