using System.Runtime.CompilerServices;
using Dispatch.Routing.Problems;
using static System.Single;

namespace Dispatch.Routing.Regions;

/// <summary>The fields of a duty's legs that need no times: trip by trip, their loads, room, costs and prices.</summary>
internal sealed unsafe class DutyLoads(Region region, LegArrays legs)
{
    /// <summary>Notes each leg's load, room and cost. The route's cost is left with its penalties and prices alone.</summary>
    /// <returns>The metres.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Carry(int van, Van own, Span<DutyLeg> list)
    {
        ref var totals = ref legs.TotalsOf(van);
        totals.Cost = 0;
        totals.Overload = 0;
        totals.PeakLoad = 0;
        totals.IsBroken = false;
        double metres = 0;
        int first = 0;
        for (int at = 0; at < list.Length; at++)
        {
            if (list[at].End == van)
            {
                var trip = list[first..(at + 1)];
                float peak = LoadTrip(trip, region.Limits[van]);
                float overload = MaxNative(0, peak - region.Limits[van]);
                totals.PeakLoad = MaxNative(totals.PeakLoad, peak);
                totals.Overload += overload;
                totals.IsBroken |= overload > region.AllowedOverload;
                metres += CostTrip(trip, (float)own.Rates.PerMetre, ref totals.Cost);
                first = at + 1;
            }
        }

        legs.Cost[van] -= totals.Stops == 0 ? (float)own.Rates.Fixed : 0;
        return metres;
    }

    /// <returns>Its fullest load.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float LoadTrip(Span<DutyLeg> trip, float limit)
    {
        var nodes = region.Strict;
        float* load = legs.Load;
        float* roomBefore = legs.RoomBefore;
        float gained = 0;
        float mostGained = 0;
        float leftWith = 0;
        float readyAt = -RegionNode.Never;
        foreach (ref readonly var leg in trip)
        {
            ref readonly var end = ref nodes[leg.End];
            load[leg.Node] = gained;
            roomBefore[leg.Node] = mostGained;
            leftWith += end.Deliver;
            gained += end.Collect - end.Deliver;
            mostGained = MaxNative(mostGained, gained);
            readyAt = MaxNative(readyAt, end.ReadyAt);
        }

        trip[0].ReadyAt = readyAt;
        float peak = 0;
        for (int at = trip.Length - 1; at >= 0; at--)
        {
            int node = trip[at].Node;
            float onBoard = load[node] + leftWith;
            load[node] = onBoard;
            peak = MaxNative(peak, onBoard);
            legs.RoomAfter[node] = limit - peak;
            roomBefore[node] = limit - leftWith - roomBefore[node];
        }

        return peak;
    }

    /// <returns>Its metres.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostTrip(Span<DutyLeg> trip, float perMetre, ref double penaltiesAndPrices)
    {
        var cost = region.Cost;
        float longest = region.LongestLinkMetres;
        double metres = 0;
        double others = 0;
        foreach (ref readonly var leg in trip)
        {
            float linkCost = cost[leg.Node, leg.End];
            float linkMetres = MinNative(linkCost, longest);
            legs.Duty.PerMetre[leg.Node] = perMetre;
            legs.Cost[leg.Node] = (perMetre * linkMetres) + (linkCost - linkMetres);
            metres += linkMetres;
            others += linkCost - linkMetres;
        }

        others += region.IsPriced ? Prices(trip) : 0;
        others += region.LimitsFirstLegs ? FirstLegs(trip) : 0;
        penaltiesAndPrices += others;
        return metres;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Prices(Span<DutyLeg> trip)
    {
        float before = 0;
        double total = 0;
        foreach (ref readonly var leg in trip)
        {
            float price = region.Prices[leg.Node, leg.End];
            float priced = price * legs.Load[leg.Node];
            legs.Cost[leg.Node] += priced;
            total += priced;
            legs.PriceBefore[leg.Node] = before;
            before += price;
            legs.PriceAfter[leg.Node] = before;
        }

        foreach (ref readonly var leg in trip)
        {
            legs.PriceAfter[leg.Node] = before - legs.PriceAfter[leg.Node];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FirstLegs(Span<DutyLeg> trip)
    {
        double total = 0;
        for (int at = 0; at < trip.Length; at++)
        {
            int node = trip[at].Node;
            NoteFirstLegs(node, at);
            float penalty = RouteRefresh.FirstLegPenalty(region, region.Seconds[node, trip[at].End] - legs.LongestHere[node]);
            legs.Cost[node] += penalty;
            total += penalty;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteFirstLegs(int node, int legOfTrip)
    {
        legs.LongestHere[node] = MinNative(region.Problem.Rules.LongestLegSeconds(legOfTrip), RegionNode.Never);
        legs.LongestNext[node] = MinNative(region.Problem.Rules.LongestLegSeconds(legOfTrip + 1), RegionNode.Never);
    }
}
