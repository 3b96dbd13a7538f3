using System.Runtime.CompilerServices;
using static System.Single;

namespace Dispatch.Routing.Regions;

/// <summary>Works out the fields of one route's legs, which make each insertion a check in constant time.</summary>
internal sealed unsafe class RouteRefresh(Region region, LegArrays legs)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void All(int van)
    {
        // A route that needs a waiver of the visit gap is timed by its opening hours alone.
        var nodes = region.Strict;
        bool onTime = Forwards(van, nodes, out float peak);
        if (!onTime)
        {
            nodes = region.Loose;
            onTime = Forwards(van, nodes, out peak);
        }

        ref var totals = ref legs.TotalsOf(van);
        totals.Overload = MaxNative(0, peak - region.Limits[van]);
        totals.IsBroken = !onTime || totals.Overload > region.AllowedOverload;
        Backwards(van, nodes);
        if (region.LimitsWaitOrShift)
        {
            WaitAndShift(van, nodes);
        }

        if (region.IsPriced)
        {
            Prices(van);
        }

        if (region.LimitsFirstLegs)
        {
            FirstLegs(van);
        }
    }

    /// <summary>What the quick checks charge for a leg that takes so many seconds more than the first-legs rule allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float FirstLegPenalty(Region region, float secondsOver) =>
        secondsOver > 0 ? region.WaiverCost + (region.CostPerMissedSecond * secondsOver) : 0;

    // Loads are first noted as the change since the vault; the way back adds what the van left with.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Forwards(int van, RegionNode* nodes, out float peak)
    {
        var cost = region.Cost;
        var seconds = region.Seconds;
        float* leave = legs.Leave;
        float* load = legs.Load;
        float* roomBefore = legs.RoomBefore;
        float* legCost = legs.Cost;
        int* following = legs.Next;
        float time = nodes[van].Open;
        float gained = 0;
        float mostGained = 0;
        float delivered = 0;
        float late = 0;
        double total = 0;
        nint here = van;
        int stops = -1;
        do
        {
            nint next = following[here];
            ref readonly var node = ref nodes[next];
            leave[here] = time;
            load[here] = gained;
            roomBefore[here] = mostGained;
            float linkCost = cost[here, next];
            legCost[here] = linkCost;
            total += linkCost;
            time = node.FirstFrom(time + seconds[here, next]);
            late = MaxNative(late, time - node.Close);
            time += node.Service;
            delivered += node.Deliver;
            gained += node.Collect - node.Deliver;
            mostGained = MaxNative(mostGained, gained);
            stops++;
            here = next;
        }
        while (here != van);

        load[van] = delivered;
        peak = delivered + mostGained;
        ref var totals = ref legs.TotalsOf(van);
        totals.Cost = total;
        totals.Stops = stops;
        return late <= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Backwards(int van, RegionNode* nodes)
    {
        var seconds = region.Seconds;
        float* latest = legs.Latest;
        float* load = legs.Load;
        float* roomBefore = legs.RoomBefore;
        float* roomAfter = legs.RoomAfter;
        int* previous = legs.Previous;
        float time = nodes[van].Close;
        float leftWith = load[van];
        float limit = region.Limits[van];
        float peak = 0;
        load[van] = 0;
        nint next = van;
        do
        {
            nint here = previous[next];
            ref readonly var node = ref nodes[here];
            float onBoard = load[here] + leftWith;
            load[here] = onBoard;
            peak = MaxNative(peak, onBoard);
            roomAfter[here] = limit - peak;
            roomBefore[here] = limit - leftWith - roomBefore[here];
            latest[here] = time;
            time = node.LastUpTo(time - (seconds[here, next] + node.Service));
            next = here;
        }
        while (next != van);
    }

    // Only the first and last possible start are carried, not the gaps between them, so the judge has the last word.
    // Where a removal has left too long a wait, the carrying starts afresh and any insertion that shortens the wait may pass.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WaitAndShift(int van, RegionNode* nodes)
    {
        var seconds = region.Seconds;
        float maxWait = region.Problem.MaxWaitSeconds;
        float leaveBy = RegionNode.Never;
        float arriveFrom = -RegionNode.Never;
        float spare = region.VanAt(van).MaxSeconds;
        int here = van;
        do
        {
            int next = legs.Next[here];
            ref readonly var node = ref nodes[next];
            float drive = seconds[here, next];
            legs.LeaveBy[here] = leaveBy;
            legs.ShiftSeconds[here] = drive;
            spare -= drive + node.Service;
            leaveBy = node.LastUpTo(leaveBy + drive) + node.Service;
            leaveBy = leaveBy < legs.Leave[next] ? node.Close + node.Service : leaveBy;
            leaveBy += maxWait;
            here = next;
        }
        while (here != van);

        do
        {
            here = legs.Previous[here];
            float drive = legs.ShiftSeconds[here];
            legs.ShiftSeconds[here] = drive + spare;
            bool waitsTooLong = legs.LeaveBy[here] + drive < arriveFrom + maxWait;
            legs.ArriveFrom[here] = waitsTooLong ? -RegionNode.Never : arriveFrom;
            arriveFrom = nodes[here].FirstFrom(arriveFrom - (drive + nodes[here].Service));
            arriveFrom = arriveFrom > legs.Latest[legs.Previous[here]] ? nodes[here].Open : arriveFrom;
            arriveFrom -= maxWait;
        }
        while (here != van);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prices(int van)
    {
        var prices = region.Prices;
        float before = 0;
        double total = 0;
        int here = van;
        do
        {
            int next = legs.Next[here];
            float price = prices[here, next];
            float priced = price * legs.Load[here];
            legs.Cost[here] += priced;
            total += priced;
            legs.PriceBefore[here] = before;
            before += price;
            legs.PriceAfter[here] = before;
            here = next;
        }
        while (here != van);

        do
        {
            legs.PriceAfter[here] = before - legs.PriceAfter[here];
            here = legs.Next[here];
        }
        while (here != van);

        legs.TotalsOf(van).Cost += total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FirstLegs(int van)
    {
        int firstLegs = region.Problem.Rules.FirstLegs;
        int here = van;
        int leg = 0;
        float longest = 60 * region.Problem.Rules.FirstLegMinutes;
        do
        {
            int next = legs.Next[here];
            legs.LongestHere[here] = leg < firstLegs ? longest : RegionNode.Never;
            leg++;
            legs.LongestNext[here] = leg < firstLegs ? longest : RegionNode.Never;
            float penalty = leg <= firstLegs ? FirstLegPenalty(region, region.Seconds[here, next] - longest) : 0;
            if (penalty > 0)
            {
                legs.Cost[here] += penalty;
                legs.TotalsOf(van).Cost += penalty;

                // A stop put in anywhere before the last of the first legs pushes that leg out of the rule's reach.
                for (int earlier = van; leg == firstLegs && earlier != here; earlier = legs.Next[earlier])
                {
                    legs.Cost[earlier] += penalty;
                }
            }

            here = next;
        }
        while (here != van);
    }
}
