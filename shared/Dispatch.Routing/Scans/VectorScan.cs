using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Scans;

/// <summary>The search's hot loop: <see cref="ScalarScan"/>, a register of legs at a time and with no branch on the data.</summary>
internal static unsafe class VectorScan<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Plain(Region region, LegArrays legs, int site, ReadOnlySpan<int> blocks, float* changes)
    {
        ref readonly var node = ref region.Strict[site];
        T open = T.All(node.Open);
        T close = T.All(node.Close);
        T service = T.All(node.Service);
        T deliver = T.All(node.Deliver);
        T barred = T.All(Scan.Barred);
        T best = barred;
        T bestLeg = barred;
        T zero = T.All(0);
        T allowed = T.All(region.AllowedOverload);
        T overloadCost = T.All(region.OverloadCost);
        T allowedLateness = T.All(region.AllowedLateness);
        T latenessCost = T.All(region.LatenessCost);
        float* late = legs.Late;
        float* costIn = region.Cost.Into(site);
        float* costOut = region.Cost.From(site);
        float* leave = legs.Leave;
        float* latest = legs.Latest;
        float* room = legs.RoomBefore;
        float* saved = legs.Cost;
        int* next = legs.Next;
        int nodes = region.Nodes;
        bool secondsAreCost = region.SecondsAreCost;
        foreach (int at in blocks)
        {
            T into = T.Load(costIn + at);
            T onward = T.Gather(costOut, next + at, nodes);
            T change = into + onward - T.Load(saved + at);
            if (!secondsAreCost)
            {
                into = T.Load(region.Seconds.Into(site) + at);
                onward = T.Gather(region.Seconds.From(site), next + at, nodes);
            }

            T first = T.Max(T.Load(leave + at) + into, open);
            T last = T.Min(T.Load(latest + at) - (onward + service), close);
            T overload = T.Max(zero, deliver - T.Load(room + at));
            change += overloadCost * T.Min(overload, deliver);
            T lateness = T.Max(zero, first - last - T.Load(late + at));
            change += latenessCost * lateness;
            change = T.WhereLess(zero, T.Max(overload - allowed, lateness - allowedLateness), barred, change);
            change.Store(changes + at);
            bestLeg = T.WhereLess(change, best, T.Indices + T.All(at), bestLeg);
            best = T.Min(change, best);
        }

        return CheapestLeg(best, bestLeg);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Full(Region region, LegArrays legs, int site, ReadOnlySpan<int> blocks, float* changes)
    {
        ref readonly var node = ref region.Strict[site];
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
        T open = T.All(node.Open);
        T close = T.All(node.Close);
        T holeFrom = T.All(node.HoleFrom);
        T holeTo = T.All(node.HoleTo);
        T allowed = T.All(region.AllowedOverload);
        T overloadCost = T.All(region.OverloadCost);
        int* next = legs.Next;
        int nodes = region.Nodes;
        foreach (int at in blocks)
        {
            var (onward, driveOut) = T.Gather(costOut, secondsOut, next + at, nodes);
            T change = T.Load(costIn + at) + onward - T.Load(legs.Cost + at);
            T driveIn = T.Load(secondsIn + at);
            T after = driveOut + service;
            T first = T.Max(T.Load(legs.Leave + at) + driveIn, open);
            T last = T.Min(T.Load(legs.Latest + at) - after, close);
            T roomBefore = T.Load(legs.RoomBefore + at);
            T roomAfter = T.Load(legs.RoomAfter + at);
            T overload = T.Max(zero, T.Max(deliver - roomBefore, collect - roomAfter));
            T excess = overload - allowed;
            change += overloadCost * (overload + T.Min(zero, T.Min(roomBefore, roomAfter)));
            if (region.LimitsWaitOrShift)
            {
                first = T.Max(first, T.Load(legs.ArriveFrom + at) - after);
                last = T.Min(last, T.Load(legs.LeaveBy + at) + driveIn);
                excess = T.Max(excess, driveIn + after - T.Load(legs.ShiftSeconds + at));
            }

            if (region.IsPriced)
            {
                T load = T.Load(legs.Load + at);
                change += (T.Load(region.Prices.Into(site) + at) * (load + deliver))
                    + (T.Gather(region.Prices.From(site), next + at, nodes) * (load + collect))
                    + (deliver * T.Load(legs.PriceBefore + at)) + (collect * T.Load(legs.PriceAfter + at));
            }

            if (region.LimitsFirstLegs)
            {
                T overIn = driveIn - T.Load(legs.LongestHere + at);
                T overOut = driveOut - T.Load(legs.LongestNext + at);
                T waiver = T.All(region.WaiverCost);
                T perSecond = T.All(region.CostPerMissedSecond);
                change += T.WhereLess(zero, overIn, waiver + (perSecond * overIn), zero)
                    + T.WhereLess(zero, overOut, waiver + (perSecond * overOut), zero);
            }

            first = T.WhereLess(holeFrom, first, T.Max(first, holeTo), first);
            change = T.WhereLess(zero, T.Max(excess, first - last), barred, change);
            change.Store(changes + at);
            bestLeg = T.WhereLess(change, best, T.Indices + T.All(at), bestLeg);
            best = T.Min(change, best);
        }

        return CheapestLeg(best, bestLeg);
    }

    // Ties go to the lowest leg, so that every width of vector gives the same plan.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CheapestLeg(T best, T bestLeg)
    {
        float least = best.Least();
        float leg = T.WhereLess(T.All(least), best, T.All(Scan.Barred), bestLeg).Least();
        return least < Scan.Barred ? float.ConvertToIntegerNative<int>(leg) : Scan.NoLeg;
    }
}
