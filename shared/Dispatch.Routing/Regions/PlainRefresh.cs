using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Single;

namespace Dispatch.Routing.Regions;

/// <summary>The fields of a plain region's legs. After an insertion, times are carried only as far as they change.</summary>
internal sealed unsafe class PlainRefresh(Region region, LegArrays legs)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void All(int van)
    {
        var cost = region.Cost;
        var seconds = region.Seconds;
        var nodes = region.Strict;
        float leave = nodes[van].Open;
        float latest = nodes[van].Close;
        float room = region.Limits[van];
        float late = 0;
        double total = 0;
        int here = van;
        int back = van;
        int stops = -1;

        // Both directions in one loop, since each waits on its own chain of sums.
        do
        {
            int next = legs.Next[here];
            int before = legs.Previous[back];
            legs.Leave[here] = leave;
            float legCost = cost[here, next];
            legs.Cost[here] = legCost;
            total += legCost;
            leave = MaxNative(leave + seconds[here, next], nodes[next].Open);
            late += MaxNative(0, leave - nodes[next].Close);
            leave = MinNative(leave, nodes[next].Close) + nodes[next].Service;
            room -= nodes[next].Deliver;
            legs.Latest[before] = latest;
            latest = MinNative(latest - (seconds[before, back] + nodes[before].Service), nodes[before].Close);
            latest = MaxNative(latest, nodes[before].Open);
            legs.Late[here] = 0;
            here = next;
            back = before;
            stops++;
        }
        while (here != van);

        ref var totals = ref legs.TotalsOf(van);
        totals.Cost = total;
        totals.Stops = stops;
        totals.Lateness = late;
        totals.IsBroken = late > region.AllowedLateness || -room > region.AllowedOverload;
        SetRoom(van, room);
        if (late > 0)
        {
            NoteLateLegs(van);
        }
    }

    /// <summary>Whether a site keeps every window on this leg, which must be one of a route that does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInTime(int site, int leg)
    {
        ref readonly var node = ref region.Strict[site];
        float first = MaxNative(legs.Leave[leg] + region.Seconds[leg, site], node.Open);
        return first <= MinNative(legs.Latest[leg] - (region.Seconds[site, legs.Next[leg]] + node.Service), node.Close);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inserted(int site)
    {
        var cost = region.Cost;
        var seconds = region.Seconds;
        var nodes = region.Strict;
        int van = legs.Route[site];
        int before = legs.Previous[site];
        ref var totals = ref legs.TotalsOf(van);
        totals.Cost -= legs.Cost[before];
        float costIn = cost[before, site];
        float costOut = cost[site, legs.Next[site]];
        legs.Cost[before] = costIn;
        legs.Cost[site] = costOut;
        legs.Late[site] = 0;
        totals.Cost += (double)costIn + costOut;
        totals.Stops++;
        SetRoom(van, legs.RoomBefore[van] - nodes[site].Deliver);

        float time = legs.Latest[before];
        legs.Latest[site] = time;

        // NaN equals nothing, so neither pass can stop at the two new legs.
        legs.Latest[before] = NaN;
        legs.Leave[site] = NaN;
        for (int here = site, next = legs.Next[site]; here != van; next = here, here = legs.Previous[here])
        {
            time = MinNative(time - (seconds[here, next] + nodes[here].Service), nodes[here].Close);
            ref float latest = ref legs.Latest[legs.Previous[here]];
            if (latest == time)
            {
                break;
            }

            latest = time;
        }

        time = legs.Leave[before];
        for (int here = site; here != van; before = here, here = legs.Next[here])
        {
            time = MaxNative(time + seconds[before, here], nodes[here].Open) + nodes[here].Service;
            if (legs.Leave[here] == time)
            {
                break;
            }

            legs.Leave[here] = time;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteLateLegs(int van)
    {
        int here = van;
        do
        {
            int next = legs.Next[here];
            legs.Late[here] = MaxNative(0, legs.Leave[here] + region.Seconds[here, next] - legs.Latest[here]);
            here = next;
        }
        while (here != van);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetRoom(int van, float room)
    {
        legs.TotalsOf(van).Overload = MaxNative(0, -room);
        float* rooms = legs.RoomBefore;
        int* routes = legs.Route;
        var route = new Vector<int>(van);
        var value = new Vector<float>(room);
        for (nint at = 0, end = region.Nodes; at < end; at += Vector<float>.Count)
        {
            var isOnRoute = Vector.Equals(Vector.Load(routes + at), route);
            Vector.ConditionalSelect(isOnRoute, value, Vector.Load(rooms + at)).Store(rooms + at);
        }
    }
}
