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
    private const float ReversalChance = 0.15f;
    private const float TimedReversalChance = 0.03f;
    private const int ClaimedStops = 8;

    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;
    private readonly TailSwap _tails = new(working);
    private float _longest;

    // By site, the last step that took a string from near it on its trip.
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
            if (van != LegArrays.NoRoute && _ruinedIn[site] != _step)
            {
                ClaimAround(site);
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

        bool hasTwoGaps = secondGap != Scan.NoLeg && _legs.Route[secondGap] != LegArrays.NoRoute;
        float choice = random.Fraction();
        if (choice < (_region.HasDuties ? OtherVanChanceForDuties : OtherVanChance))
        {
            // With an idle van this splits the route; from the vault on, it hands the route to another van.
            int other = _region.Sites + random.Below(_region.VansEnd - _region.Sites);
            int cut = random.Chance(0.5f) ? firstGap : _legs.Route[firstGap];
            _tails.TrySwap(cut, other);
        }
        else if (choice < TailSwapChance && hasTwoGaps)
        {
            _tails.TrySwap(firstGap, secondGap);
        }
        else if (choice < TailSwapChance + (_region.IsTimed ? TimedReversalChance : ReversalChance) && hasTwoGaps)
        {
            _tails.TryJoinHeads(firstGap, secondGap);
        }
        else if (choice > 1 - ReloadChance && _region.HasReloads)
        {
            TryToggleReload(firstGap);
        }
    }

    // A long trip may come near the centre again, and then lose a second string there.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClaimAround(int site)
    {
        int sites = _region.Sites;
        for (int here = site, left = ClaimedStops; here < sites && left >= 0; here = _legs.Next[here], left--)
        {
            _ruinedIn[here] = _step;
            left = _legs.ReloadsAfter(here) ? 0 : left;
        }

        for (int here = _legs.Previous[site], left = ClaimedStops; here < sites && left > 0 && !_legs.ReloadsAfter(here); left--)
        {
            _ruinedIn[here] = _step;
            here = _legs.Previous[here];
        }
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
}
