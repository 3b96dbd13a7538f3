using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>Two routes exchange all that follows a leg of each. From the vans' own nodes, they exchange vans.</summary>
internal sealed unsafe class TailSwap(WorkingRoutes working)
{
    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;

    /// <summary>Swaps nothing if either route would be broken.</summary>
    /// <param name="unplacesUnsuited">Whether stops that the other van may not serve are first taken out, to be placed again.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TrySwap(int legA, int legB, bool unplacesUnsuited = true)
    {
        int vanA = _legs.Route[legA];
        int vanB = _legs.Route[legB];
        if (vanA == vanB || !MayBeInTime(legA, legB) || !MayBeInTime(legB, legA))
        {
            return;
        }

        if (unplacesUnsuited && _region.HasDuties)
        {
            UnplaceUnsuited(legA, vanB);
            UnplaceUnsuited(legB, vanA);
        }

        SwapTails(legA, legB);
        if (_legs.TotalsOf(vanA).IsBroken || _legs.TotalsOf(vanB).IsBroken)
        {
            SwapTails(legA, legB);
        }
    }

    /// <summary>
    /// Joins the stops before the two legs, and those after them. In one route that turns the part between the legs round; of two
    /// routes, the second is turned round and the tails are swapped. Leaves no route broken that was whole.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryJoinHeads(int legA, int legB)
    {
        int van = _legs.Route[legB];
        if (legA == legB || (_region.HasReloads && _legs.TotalsOf(van).Trips > 1))
        {
            return;
        }

        if (_legs.Route[legA] != van)
        {
            int turned = _legs.Next[legB];
            if (TryReverse(van, _legs.Previous[van]))
            {
                TrySwap(legA, turned);
            }

            return;
        }

        int later = legA;
        while (later != legB && _legs.Next[later] != van)
        {
            later = _legs.Next[later];
        }

        _ = later == legB ? TryReverse(legA, legB) : TryReverse(legB, legA);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnplaceUnsuited(int leg, int taker)
    {
        for (int site = _legs.Next[leg]; site < _region.Sites;)
        {
            int next = _legs.Next[site];
            if (!_region.Suits(site, taker))
            {
                _legs.Unlink(site);
                working.Unplaced.Add(site);
            }

            site = next;
        }
    }

    private bool TryReverse(int after, int last)
    {
        int van = _legs.Route[after];
        int first = _legs.Next[after];
        if (after == last)
        {
            return true;
        }

        Reverse(after, last);
        if (!_legs.TotalsOf(van).IsBroken)
        {
            return true;
        }

        Reverse(after, first);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reverse(int after, int last)
    {
        int end = _legs.Next[last];
        int behind = end;
        for (int here = _legs.Next[after]; here != end;)
        {
            int next = _legs.Next[here];
            _legs.Join(here, behind);
            behind = here;
            here = next;
        }

        _legs.Join(after, last);
        working.Refresh(_legs.Route[after]);
    }

    // Crews' hours differ, and a leg before a reload has the vault's times, so those are left to the refresh.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeInTime(int head, int beforeTail) =>
        (_region.HasDuties && (Math.Max(head, beforeTail) >= _region.Sites || _legs.ReloadsAfter(beforeTail)))
        || _legs.Leave[head] + _region.Seconds[head, _legs.Next[beforeTail]] <= _legs.Latest[beforeTail] + _region.AllowedLateness;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SwapTails(int legA, int legB)
    {
        int vanA = _legs.Route[legA];
        int vanB = _legs.Route[legB];
        int tailA = _legs.Next[legA];
        int tailB = _legs.Next[legB];
        Append(legA, vanA, tailB, vanB);
        Append(legB, vanB, tailA, vanA);
        working.Refresh(vanA);
        working.Refresh(vanB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int last, int van, int tail, int tailVan)
    {
        while (tail != tailVan)
        {
            _legs.Join(last, tail);
            _legs.Route[tail] = van;
            last = tail;
            tail = _legs.Next[tail];
        }

        _legs.Join(last, van);
    }
}
