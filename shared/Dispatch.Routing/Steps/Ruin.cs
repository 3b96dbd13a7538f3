using System.Runtime.CompilerServices;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Steps;

/// <summary>
/// Removes a string of stops from each of a few routes near one site (Christiaens and Vanden Berghe, 2020). At times two of those
/// routes then swap the tails that follow their gaps, a change too large for insertions to reach.
/// </summary>
internal sealed unsafe class Ruin(WorkingRoutes working, Neighbours neighbours, SplitMix64 random)
{
    private const float SplitChance = 0.5f;
    private const float LongerSplitChance = 0.9f;
    private const float TailSwapChance = 0.3f;
    private const float OtherVanChance = 0.03f;
    private const float OtherVanChanceForDuties = 0.08f;
    private const float ReloadChance = 0.1f;

    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;
    private float _longest;

    // By site, the last step that ruined its trip.
    private long[] _ruinedIn = [];
    private long _step;

    // A priced run is short and starts near its answer, so it gains more from many small steps.
    private float MeanRemoved => _region.IsPriced ? 6 : 10;

    private float LongestString => _region.IsPriced ? 7 : 10;

    /// <summary>Fits the length of strings to the routes as they are now.</summary>
    public void Measure()
    {
        int stops = 0;
        int routes = 0;
        for (int van = _region.Sites; van < _region.VansEnd; van++)
        {
            ref var totals = ref _legs.TotalsOf(van);
            stops += totals.Stops;
            routes += Math.Max(totals.Trips, Math.Sign(totals.Stops));
        }

        if (_ruinedIn.Length < _region.Sites)
        {
            _ruinedIn = new long[2 * _region.Sites];
        }

        _longest = Math.Clamp(stops / Math.Max(1f, routes), 1, LongestString);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(int centre)
    {
        int strings = 1 + (int)(random.Fraction() * ((4 * MeanRemoved / (1 + _longest)) - 1));
        int firstGap = Scan.NoLeg;
        int secondGap = Scan.NoLeg;
        _step++;
        foreach (int site in neighbours.Of(centre))
        {
            int van = _legs.Route[site];
            if (van != LegArrays.NoRoute && (_region.HasReloads ? ClaimTrip(site) : !working.IsTouched(van)))
            {
                int gap = RemoveString(van, site);
                if (firstGap == Scan.NoLeg)
                {
                    firstGap = gap;
                }
                else if (secondGap == Scan.NoLeg)
                {
                    secondGap = gap;
                }

                strings--;
                if (strings == 0)
                {
                    break;
                }
            }
        }

        // A second string from the same van may have taken the stop before the gap.
        if (firstGap == Scan.NoLeg || _legs.Route[firstGap] == LegArrays.NoRoute)
        {
            return;
        }

        float choice = random.Fraction();
        if (choice < (_region.HasDuties ? OtherVanChanceForDuties : OtherVanChance))
        {
            // With an idle van this splits the route; from the vault on, it hands the route to another van.
            int other = _region.Sites + random.Below(_region.VansEnd - _region.Sites);
            int cut = random.Chance(0.5f) ? firstGap : _legs.Route[firstGap];
            TrySwapTails(cut, other);
        }
        else if (choice < TailSwapChance && secondGap != Scan.NoLeg && _legs.Route[secondGap] != LegArrays.NoRoute)
        {
            TrySwapTails(firstGap, secondGap);
        }
        else if (choice > 1 - ReloadChance && _region.HasReloads)
        {
            TryToggleReload(firstGap);
        }
    }

    /// <summary>False if this step has ruined the site's trip already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ClaimTrip(int site)
    {
        if (_ruinedIn[site] == _step)
        {
            return false;
        }

        while (_legs.Previous[site] < _region.Sites && !_legs.ReloadsAfter(_legs.Previous[site]))
        {
            site = _legs.Previous[site];
        }

        for (; site < _region.Sites; site = _legs.Next[site])
        {
            _ruinedIn[site] = _step;
            if (_legs.ReloadsAfter(site))
            {
                break;
            }
        }

        return true;
    }

    // Cuts a trip in two at the gap, or joins the two that meet there.
    private void TryToggleReload(int gap)
    {
        if (gap >= _region.Sites || _legs.Next[gap] >= _region.Sites)
        {
            return;
        }

        int van = _legs.Route[gap];
        bool reloaded = _legs.ReloadsAfter(gap);
        _legs.SetReload(gap, !reloaded);
        working.Refresh(van);
        if (_legs.TotalsOf(van).IsBroken)
        {
            _legs.SetReload(gap, reloaded);
            working.Refresh(van);
        }
    }

    /// <summary>Returns the leg that now spans the gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RemoveString(int van, int site)
    {
        int stops = _legs.TotalsOf(van).Stops;
        int spared = 0;
        int length = Math.Min(stops, 1 + (int)(random.Fraction() * float.MinNative(stops, _longest)));
        if (length > 1 && length < stops && random.Chance(SplitChance))
        {
            spared = 1;
            while (length + spared < stops && random.Chance(LongerSplitChance))
            {
                spared++;
            }
        }

        // Grow the span from the site: forwards by a random part of it, and backwards by the rest or by what the route's end denies.
        int first = site;
        int last = site;
        int span = 1;
        int forwards = 1 + random.Below(length + spared);
        for (; span < forwards && _legs.Next[last] != van; span++)
        {
            last = _legs.Next[last];
        }

        for (; span < length + spared && _legs.Previous[first] != van; span++)
        {
            first = _legs.Previous[first];
        }

        int gap = _legs.Previous[first];
        int spareAt = spared > 0 ? 1 + random.Below(length - 1) : length;
        int before = gap;
        for (int removed = 0; removed < length; removed++)
        {
            for (; removed == spareAt && spared > 0; spared--)
            {
                before = _legs.Next[before];
            }

            int stop = _legs.Next[before];
            _legs.Unlink(stop);
            working.Unplaced.Add(stop);
        }

        working.Refresh(van);
        return gap;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TrySwapTails(int legA, int legB)
    {
        int vanA = _legs.Route[legA];
        int vanB = _legs.Route[legB];
        if (vanA == vanB || !MayBeInTime(legA, legB) || !MayBeInTime(legB, legA))
        {
            return;
        }

        SwapTails(legA, legB);
        if (_legs.TotalsOf(vanA).IsBroken || _legs.TotalsOf(vanB).IsBroken)
        {
            SwapTails(legA, legB);
        }
    }

    // Crews' hours differ, and a leg before a reload has the vault's times, so those are left to the refresh.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeInTime(int head, int beforeTail) =>
        (_region.HasDuties && (Math.Max(head, beforeTail) >= _region.Sites || _legs.ReloadsAfter(beforeTail)))
        || _legs.Leave[head] + _region.Seconds[head, _legs.Next[beforeTail]] <= _legs.Latest[beforeTail];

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
