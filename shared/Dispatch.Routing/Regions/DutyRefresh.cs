using System.Runtime.CompilerServices;
using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using static System.Single;

namespace Dispatch.Routing.Regions;

/// <summary>
/// Works out the fields of one duty's legs, as <see cref="RouteRefresh"/> does for one trip. It takes each leg's traffic to stay as
/// the judge last found it, so its times and its cost are estimates, which are exact for a duty that the judge has seen.
/// </summary>
internal sealed unsafe class DutyRefresh(Region region, LegArrays legs)
{
    // Factors are floats, so a drive is a little off its whole seconds.
    private const float RoundingSeconds = 0.5f;
    private const float RoundingSecondsPerLeg = 1f / 128;

    private readonly DutyLoads _loads = new(region, legs);
    private DutyLeg[] _list = [];
    private int _count;
    private int _trips;
    private int _nextSpare;
    private float _workSeconds;
    private float _latestDeparture;

    private Span<DutyLeg> Legs => _list.AsSpan(0, _count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void All(int van)
    {
        var own = region.VanAt(van);
        bool isAllowed = ListLegs(van, own);
        double metres = _loads.Carry(van, own, Legs);
        ref var totals = ref legs.TotalsOf(van);
        totals.DrivenMetres = (float)metres;
        totals.DutySeconds = 0;
        totals.IsBroken |= !isAllowed;
        if (region.HasHoles)
        {
            Time<WithHoles>(van, own, ref totals);
        }
        else if (region.IsTimed || region.HasReloads)
        {
            Time<WithoutHoles>(van, own, ref totals);
        }

        totals.EstimatedMetres = totals.Stops == 0 ? 0 : own.Rates.Of(metres, totals.DutySeconds);
        totals.Cost += totals.EstimatedMetres;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Time<THoles>(int van, Van own, ref RouteTotals totals)
        where THoles : struct, IHoles
    {
        var breaks = own.Duty.Break is { } rule ? BreakEstimate.Place(region, legs, Legs, rule) : BreakEstimate.NoRule;

        // A duty that needs a waiver of the visit gap is timed by its opening hours alone.
        var nodes = region.Strict;
        bool onTime = Forwards<THoles>(van, nodes);
        if (!onTime && region.HasVisitGaps)
        {
            nodes = region.Loose;
            onTime = Forwards<THoles>(van, nodes);
        }

        Backwards<THoles>(van, nodes);
        float seconds = totals.Stops == 0 ? 0 : MaxNative(_workSeconds, _list[_count - 1].Arrives - _latestDeparture);
        float shiftLeft = own.MaxSeconds - (_trips == 1 || own.MaxSeconds >= Itinerary.NoLimit ? seconds : SecondsOut(van));
        totals.DutySeconds = seconds + breaks.MissingSeconds;
        totals.IsBroken |= !onTime || shiftLeft < -RoundingSeconds;
        WriteGrowth(own, seconds, MinNative(shiftLeft, breaks.SpareSeconds));
        if (own.MaxTrips > 1)
        {
            OfferTrips(van, own, seconds);
        }
    }

    // False if a site needs another van, or there are too many trips.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ListLegs(int van, Van own)
    {
        if (_list.Length < region.Nodes)
        {
            _list = new DutyLeg[2 * region.Nodes];
        }

        ref readonly var duty = ref legs.Duty;
        var seconds = region.Seconds;
        var nodes = region.Strict;
        var list = _list;
        bool isAllowed = true;
        int count = 0;
        int trips = 1;
        int nextSpare = region.SparesOf(van).First;
        int here = van;
        duty.Factor[van] = legs.Next[van] == van ? (float)region.Problem.UsualFactor : duty.FactorInto[legs.Next[van]];
        do
        {
            int next = legs.Next[here];
            int node = here;
            if (legs.ReloadsAfter(here))
            {
                if (trips < own.MaxTrips)
                {
                    list[count++].Set(here, van, seconds[here, van] * duty.Factor[here], region.Problem.ReloadSeconds);
                    duty.End[here] = van;
                    node = nextSpare++;
                    legs.Route[node] = van;
                    duty.Follows[node] = here;
                    duty.Factor[node] = duty.FactorInto[next];
                    trips++;
                }
                else
                {
                    isAllowed = false;
                }
            }

            list[count++].Set(node, next, seconds[node, next] * duty.Factor[node], nodes[next].Service);
            duty.End[node] = next;
            isAllowed &= next == van || region.Suits(next, van);
            here = next;
        }
        while (here != van);

        _count = count;
        _trips = trips;
        _nextSpare = nextSpare;
        legs.TotalsOf(van).Stops = count - trips;
        legs.TotalsOf(van).Trips = count > 1 ? trips : 0;
        return isAllowed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Forwards<THoles>(int van, RegionNode* nodes)
        where THoles : struct, IHoles
    {
        float maxWait = region.MaxWaitSeconds;
        bool limitsWait = region.LimitsWait;
        float* leave = legs.Leave;
        float* sinceDeparture = legs.Duty.SinceDeparture;
        int sites = region.Sites;
        float time = nodes[van].Open;
        float leaveBy = RegionNode.Never;
        float late = 0;
        float work = 0;
        float workAtDeparture = 0;
        foreach (ref var leg in Legs)
        {
            if (leg.Node >= sites)
            {
                time = MaxNative(time, leg.ReadyAt);
                leaveBy = RegionNode.Never;
                workAtDeparture = work;
            }

            ref readonly var end = ref nodes[leg.End];
            leave[leg.Node] = time;
            sinceDeparture[leg.Node] = work - workAtDeparture;
            leg.WorkBefore = work;
            leg.Arrives = time + leg.Drive;
            time = THoles.FirstFrom(end, leg.Arrives - RoundingSecondsPerLeg);
            late = MaxNative(late, time - end.Close);
            time += leg.Stay;
            work += leg.Drive + leg.Stay;
            if (limitsWait)
            {
                legs.LeaveBy[leg.Node] = leaveBy;
                leaveBy = WaitLimit.LeaveBy(THoles.LastUpTo(end, leaveBy + leg.Drive) + leg.Stay, time, end.Close + leg.Stay, maxWait);
            }
        }

        _workSeconds = work;
        return late <= RoundingSeconds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backwards<THoles>(int van, RegionNode* nodes)
        where THoles : struct, IHoles
    {
        float maxWait = region.MaxWaitSeconds;
        bool limitsWait = region.LimitsWait;
        var list = Legs;
        float time = nodes[van].Close;
        float arriveFrom = -RegionNode.Never;
        for (int at = list.Length - 1; at >= 0; at--)
        {
            ref readonly var leg = ref list[at];
            legs.Latest[leg.Node] = time;
            float busy = leg.Drive + (at > 0 ? list[at - 1].Stay : 0);
            bool leavesVault = leg.Node >= region.Sites;
            ref readonly var start = ref nodes[leg.Node];
            time = leavesVault ? time - busy : THoles.LastUpTo(start, time - busy);
            if (limitsWait)
            {
                legs.ArriveFrom[leg.Node] = WaitLimit.Offered(arriveFrom, legs.LeaveBy[leg.Node] + leg.Drive, maxWait);
                arriveFrom = leavesVault
                    ? -RegionNode.Never - maxWait
                    : WaitLimit.ArriveFrom(THoles.FirstFrom(start, arriveFrom - busy), time, start.Open, maxWait);
            }
        }

        _latestDeparture = time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SecondsOut(int van)
    {
        float seconds = _workSeconds;
        foreach (ref readonly var leg in Legs)
        {
            seconds -= leg.End == van ? leg.Stay : 0;
        }

        return seconds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteGrowth(Van own, float seconds, float mostGrowth)
    {
        ref readonly var duty = ref legs.Duty;
        var growth = GrowthOf(own, seconds, mostGrowth);
        float departBy = 0;
        foreach (ref readonly var leg in Legs)
        {
            departBy = leg.Node >= region.Sites ? legs.Latest[leg.Node] - leg.Drive : departBy;
            duty.DepartBy[leg.Node] = departBy;
            growth.Write(duty, leg.Node, leg.WorkBefore, workAfter: _workSeconds - leg.WorkBefore - leg.Drive);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Growth GrowthOf(Van own, float seconds, float mostGrowth) =>
        new((float)own.Rates.PerSecond, seconds, _latestDeparture, _list[_count - 1].Arrives, mostGrowth);

    // The ends of the duty come first, should spare nodes be few. Those that are left over take no load.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OfferTrips(int van, Van own, float seconds)
    {
        int lastSpare = region.SparesOf(van).Last;
        if (_count > 1 && _trips < own.MaxTrips)
        {
            var growth = GrowthOf(own, seconds, RegionNode.Never);
            float reload = region.Problem.ReloadSeconds;
            var list = Legs;
            for (int at = list.Length - 1; at >= 0 && _nextSpare <= lastSpare; at--)
            {
                ref readonly var leg = ref list[at];
                bool isLast = at == list.Length - 1;
                if (leg.End == van && (isLast || _nextSpare < lastSpare))
                {
                    float workBefore = leg.WorkBefore + leg.Drive + reload;
                    int node = Offer(van, leg.Node, leg.Arrives + reload, legs.Latest[leg.Node]);
                    growth.Write(legs.Duty, node, workBefore, isLast ? 0 : _workSeconds + reload - workBefore);
                }
            }

            if (_nextSpare <= lastSpare)
            {
                growth.Write(legs.Duty, Offer(van, van, region.Strict[van].Open, _latestDeparture - reload), 0, _workSeconds + reload);
            }
        }

        for (int node = _nextSpare; node <= lastSpare; node++)
        {
            legs.RoomBefore[node] = LegArrays.NoRoom;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Offer(int van, int follows, float leave, float latest)
    {
        int node = _nextSpare++;
        ref readonly var duty = ref legs.Duty;
        legs.Route[node] = van;
        legs.Cost[node] = 0;
        legs.Leave[node] = leave;
        legs.Latest[node] = latest;
        legs.RoomBefore[node] = region.Limits[van];
        legs.RoomAfter[node] = region.Limits[van];
        legs.Load[node] = 0;
        duty.End[node] = van;
        duty.PerMetre[node] = duty.PerMetre[van];
        duty.Follows[node] = follows;
        duty.Factor[node] = (float)region.Problem.Traffic.FactorAt((int)(follows == van ? latest : leave));
        duty.SinceDeparture[node] = 0;
        duty.DepartBy[node] = latest;
        if (region.LimitsWait)
        {
            legs.LeaveBy[node] = RegionNode.Never;
            legs.ArriveFrom[node] = -RegionNode.Never;
        }

        if (region.LimitsFirstLegs)
        {
            _loads.NoteFirstLegs(node, legOfTrip: 0);
        }

        if (region.IsPriced)
        {
            legs.PriceBefore[node] = 0;
            legs.PriceAfter[node] = 0;
        }

        return node;
    }

    /// <summary>What is the same for all the legs of a duty.</summary>
    private readonly record struct Growth(float PerSecond, float Seconds, float LatestDeparture, float EarliestReturn, float Most)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(in DutyArrays duty, int node, float workBefore, float workAfter)
        {
            duty.PerSecond[node] = PerSecond;
            duty.GrowthByWork[node] = workBefore + workAfter - Seconds;
            duty.GrowthByReturn[node] = workAfter - LatestDeparture - Seconds;
            duty.GrowthByDeparture[node] = EarliestReturn + workBefore - Seconds;
            duty.MostGrowth[node] = Most;
        }
    }
}
