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

    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;
    private float _longest;

    // A priced run is short and starts near its answer, so it gains more from many small steps.
    private float MeanRemoved => _region.IsPriced ? 6 : 10;

    private float LongestString => _region.IsPriced ? 7 : 10;

    /// <summary>Fits the length of strings to the routes as they are now.</summary>
    public void Measure()
    {
        int stops = 0;
        int routes = 0;
        for (int van = _region.Sites; van < _region.Nodes; van++)
        {
            stops += _legs.TotalsOf(van).Stops;
            routes += Math.Sign(_legs.TotalsOf(van).Stops);
        }

        _longest = Math.Clamp(stops / Math.Max(1f, routes), 1, LongestString);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Around(int centre)
    {
        int strings = 1 + (int)(random.Fraction() * ((4 * MeanRemoved / (1 + _longest)) - 1));
        int firstGap = Scan.NoLeg;
        int secondGap = Scan.NoLeg;
        foreach (int site in neighbours.Of(centre))
        {
            int van = _legs.Route[site];
            if (van != LegArrays.NoRoute && !working.IsTouched(van))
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

        float choice = random.Fraction();
        if (choice < OtherVanChance && firstGap != Scan.NoLeg)
        {
            // With an idle van this splits the route; from the vault on, it hands the route to another van.
            int other = _region.Sites + random.Below(_region.Nodes - _region.Sites);
            int cut = random.Chance(0.5f) ? firstGap : _legs.Route[firstGap];
            TrySwapTails(cut, other);
        }
        else if (choice < TailSwapChance && secondGap != Scan.NoLeg)
        {
            TrySwapTails(firstGap, secondGap);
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
        if (vanA == vanB
            || _legs.Leave[legA] + _region.Seconds[legA, _legs.Next[legB]] > _legs.Latest[legB]
            || _legs.Leave[legB] + _region.Seconds[legB, _legs.Next[legA]] > _legs.Latest[legA])
        {
            return;
        }

        SwapTails(legA, legB);
        if (_legs.TotalsOf(vanA).IsBroken || _legs.TotalsOf(vanB).IsBroken)
        {
            SwapTails(legA, legB);
        }
    }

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
