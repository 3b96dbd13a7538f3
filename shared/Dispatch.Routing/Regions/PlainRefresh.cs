using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Single;

namespace Dispatch.Routing;

/// <summary>The fields of a plain region's legs. After an insertion, times are carried only as far as they change.</summary>
internal sealed unsafe class PlainRefresh(Region region, LegArrays legs)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void All(int van)
    {
        var (cost, seconds) = (region.Cost, region.Seconds);
        var nodes = region.Strict;
        float leave = nodes[van].Open, latest = nodes[van].Close, room = region.Limits[van], late = 0;
        double total = 0;
        int here = van, back = van, stops = -1;

        // Both directions in one loop, since each waits on its own chain of sums.
        do
        {
            int next = legs.Next[here], before = legs.Previous[back];
            legs.Leave[here] = leave;
            total += legs.Cost[here] = cost[here, next];
            leave = MaxNative(leave + seconds[here, next], nodes[next].Open);
            late = MaxNative(late, leave - nodes[next].Close);
            leave += nodes[next].Service;
            room -= nodes[next].Deliver;
            legs.Latest[before] = latest;
            latest = MinNative(latest - (seconds[before, back] + nodes[before].Service), nodes[before].Close);
            (here, back) = (next, before);
            stops++;
        }
        while (here != van);

        ref var totals = ref legs.TotalsOf(van);
        (totals.Cost, totals.Stops, totals.IsBroken) = (total, stops, late > 0 || -room > region.AllowedOverload);
        SetRoom(van, room);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inserted(int site)
    {
        var (cost, seconds) = (region.Cost, region.Seconds);
        var nodes = region.Strict;
        int van = legs.Route[site], before = legs.Previous[site];
        ref var totals = ref legs.TotalsOf(van);
        totals.Cost -= legs.Cost[before];
        totals.Cost += (double)(legs.Cost[before] = cost[before, site]) + (legs.Cost[site] = cost[site, legs.Next[site]]);
        totals.Stops++;
        SetRoom(van, legs.RoomBefore[van] - nodes[site].Deliver);

        float time = legs.Latest[site] = legs.Latest[before];
        legs.Latest[before] = legs.Leave[site] = NaN;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetRoom(int van, float room)
    {
        legs.TotalsOf(van).Overload = MaxNative(0, -room);
        float* rooms = legs.RoomBefore;
        int* routes = legs.Route;
        var (route, value) = (new Vector<int>(van), new Vector<float>(room));
        for (nint at = 0, end = region.Nodes; at < end; at += Vector<float>.Count)
        {
            Vector.ConditionalSelect(Vector.Equals(Vector.Load(routes + at), route), value, Vector.Load(rooms + at)).Store(rooms + at);
        }
    }
}
