using System.Runtime.CompilerServices;
using static System.Single;

namespace Dispatch.Routing.Regions;

/// <summary>Works out the fields of one route's legs, which make each insertion a check in constant time.</summary>
internal sealed unsafe class RouteRefresh(Region region, LegArrays legs)
{
    private float _leftWith;
    private float _workSeconds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void All(int van)
    {
        if (region.HasHoles)
        {
            TimeAndLoad<WithHoles>(van);
        }
        else
        {
            TimeAndLoad<WithoutHoles>(van);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TimeAndLoad<THoles>(int van)
        where THoles : struct, IHoles
    {
        // A route that needs a waiver of the visit gap is timed by its opening hours alone.
        var nodes = region.Strict;
        bool onTime = Forwards<THoles>(van, nodes, out float peak);
        if (!onTime && region.HasVisitGaps)
        {
            nodes = region.Loose;
            onTime = Forwards<THoles>(van, nodes, out peak);
        }

        ref var totals = ref legs.TotalsOf(van);
        totals.Overload = MaxNative(0, peak - region.Limits[van]);
        totals.IsBroken = !onTime || totals.Overload > region.AllowedOverload;
        Backwards<THoles>(van, nodes);
    }

    // Loads are first noted as the change since the vault; the way back adds what the van left with.
    // Each field waits on its own chain of sums, so all share one loop and the processor works on them side by side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Forwards<THoles>(int van, RegionNode* nodes, out float peak)
        where THoles : struct, IHoles
    {
        var cost = region.Cost;
        var seconds = region.Seconds;
        var fields = legs;
        bool limitsWait = region.LimitsWaitOrShift;
        float maxWait = region.MaxWaitSeconds;
        float time = nodes[van].Open;
        float leaveBy = RegionNode.Never;
        float gained = 0;
        float mostGained = 0;
        float delivered = 0;
        float work = 0;
        float late = 0;
        double total = 0;
        nint here = van;
        int stops = -1;
        do
        {
            nint next = fields.Next[here];
            ref readonly var node = ref nodes[next];
            fields.Leave[here] = time;
            fields.Load[here] = gained;
            fields.RoomBefore[here] = mostGained;
            float linkCost = cost[here, next];
            fields.Cost[here] = linkCost;
            total += linkCost;
            float drive = seconds[here, next];
            time = THoles.FirstFrom(node, time + drive);
            late = MaxNative(late, time - node.Close);
            time += node.Service;
            if (limitsWait)
            {
                fields.LeaveBy[here] = leaveBy;
                float carried = THoles.LastUpTo(node, leaveBy + drive) + node.Service;
                leaveBy = WaitLimit.LeaveBy(carried, time, node.Close + node.Service, maxWait);
                work += drive + node.Service;
            }

            delivered += node.Deliver;
            gained += node.Collect - node.Deliver;
            mostGained = MaxNative(mostGained, gained);
            stops++;
            here = next;
        }
        while (here != van);

        _leftWith = delivered;
        _workSeconds = work;
        peak = delivered + mostGained;
        ref var totals = ref fields.TotalsOf(van);
        totals.Cost = total;
        totals.Stops = stops;
        return late <= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backwards<THoles>(int van, RegionNode* nodes)
        where THoles : struct, IHoles
    {
        var seconds = region.Seconds;
        var fields = legs;
        bool limitsWait = region.LimitsWaitOrShift;
        float maxWait = region.MaxWaitSeconds;
        float spare = region.VanAt(van).MaxSeconds - _workSeconds;
        float time = nodes[van].Close;
        float arriveFrom = -RegionNode.Never;
        float leftWith = _leftWith;
        float limit = region.Limits[van];
        float peak = 0;
        nint next = van;
        do
        {
            nint here = fields.Previous[next];
            ref readonly var node = ref nodes[here];
            float onBoard = fields.Load[here] + leftWith;
            fields.Load[here] = onBoard;
            peak = MaxNative(peak, onBoard);
            fields.RoomAfter[here] = limit - peak;
            fields.RoomBefore[here] = limit - leftWith - fields.RoomBefore[here];
            fields.Latest[here] = time;
            float drive = seconds[here, next];
            float busy = drive + node.Service;
            time = THoles.LastUpTo(node, time - busy);
            if (limitsWait)
            {
                fields.ShiftSeconds[here] = drive + spare;
                fields.ArriveFrom[here] = WaitLimit.Offered(arriveFrom, fields.LeaveBy[here] + drive, maxWait);
                arriveFrom = WaitLimit.ArriveFrom(THoles.FirstFrom(node, arriveFrom - busy), time, node.Open, maxWait);
            }

            next = here;
        }
        while (next != van);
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
