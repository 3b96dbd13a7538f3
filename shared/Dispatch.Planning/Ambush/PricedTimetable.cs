using System.Numerics;
using System.Runtime.CompilerServices;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Finds the cheapest timetable of a route at the game's prices, by dynamic programming over its <i>lag</i>: the departure plus the
/// waiting so far. One pass tries every lag that is a given number of seconds, the <i>phase</i>, into its slot. One thread at a time.
/// </summary>
internal sealed class PricedTimetable(RoutingProblem problem, StayPrices stays, AmbushPrices prices, Random random)
{
    public const int MostWaitSlots = 6;

    private const float Impossible = 1e20f;

    // Waiting is priced as a stay, but where a kerb is free it should still be a last resort.
    private const float MetresPerWaitSlot = 30;

    private readonly Slots _slots = stays.Slots;
    private readonly int _rowLength = stays.Slots.RowLength + MostWaitSlots;
    private readonly float[] _costs = new float[stays.Slots.RowLength];

    // Ties are broken at random, or every route with no price to pay would leave as the vault opens.
    private readonly float[] _noise = [.. Enumerable.Range(0, 8 * stays.Slots.RowLength).Select(_ => random.NextSingle())];

    // A row for each stop, by the lag on arrival: the cost so far, less the price of the watches that end before the van comes.
    private float[] _onArrival = [];

    /// <summary>The one that drives the routes from now on.</summary>
    public Van Van { get; set; } = problem.Vans[0];

    private float CostPerWaitSlot => MetresPerWaitSlot + (float)(Van.Rates.PerSecond * Slots.Seconds);

    /// <summary>The cheapest timetable's price in metres, if it is below <paramref name="toBeat"/>; then it writes the lags.</summary>
    /// <param name="lags">One for each leg, as it begins. The first is the departure.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float? Time(ReadOnlySpan<UntimedLeg> legs, int phase, int waitSlots, float toBeat, Span<int> lags)
    {
        int firstLag = _slots.FirstSecond + phase;
        firstLag += Math.Max(0, EarliestDeparture(legs) - firstLag + Slots.Seconds - 1) / Slots.Seconds * Slots.Seconds;
        int spareSeconds = Van.Duty.Hours.Last - firstLag - BusySeconds(legs);
        if (spareSeconds < 0)
        {
            return null;
        }

        int count = (spareSeconds / Slots.Seconds) + 1;
        if (_onArrival.Length < legs.Length * _rowLength)
        {
            _onArrival = new float[2 * legs.Length * _rowLength];
            Array.Fill(_onArrival, Impossible);
        }

        _noise.AsSpan(random.Next(_noise.Length - count), count).CopyTo(_costs);
        int leaves = firstLag;
        for (int index = 0; index < legs.Length; index++)
        {
            ref readonly var leg = ref legs[index];
            prices.Streets?.AddPrices(leg.Path!, leaves, leg.Cash, _costs, 0, count);
            int arrives = leaves + leg.DriveSeconds;
            leaves = arrives + leg.FixedWaitSeconds + leg.ServiceSeconds;
            if (index < legs.Length - 1)
            {
                AddStay(leg, index, arrives, index == 0 ? 0 : waitSlots, count);
                KeepToWindows(leg, arrives + leg.FixedWaitSeconds, count);
            }
        }

        int best = 0;
        for (int slot = 1; slot < count; slot++)
        {
            best = _costs[slot] < _costs[best] ? slot : best;
        }

        if (_costs[best] >= Math.Min(toBeat, Impossible / 2))
        {
            return null;
        }

        Trace(best, waitSlots, firstLag, lags);
        return _costs[best];
    }

    public static int BusySeconds(ReadOnlySpan<UntimedLeg> legs)
    {
        int seconds = 0;
        foreach (ref readonly var leg in legs)
        {
            seconds += leg.DriveSeconds + leg.FixedWaitSeconds + leg.ServiceSeconds;
        }

        return seconds;
    }

    private int EarliestDeparture(ReadOnlySpan<UntimedLeg> legs)
    {
        int earliest = Van.Duty.Hours.First;
        foreach (ref readonly var leg in legs[..^1])
        {
            earliest = Math.Max(earliest, problem.VisitAt(leg.Link.To).ReadyAt);
        }

        return earliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStay(in UntimedLeg leg, int index, int arrives, int waitSlots, int count)
    {
        int since = arrives - _slots.FirstSecond;
        var watches = _slots.WatchesMeeting(since, since + leg.FixedWaitSeconds + leg.ServiceSeconds);
        int kerb = stays.RowOf(leg.Link.To);
        int row = (index * _rowLength) + MostWaitSlots;
        var exposed = new Vector<float>(leg.Exposed);
        float[] sums = prices.Kerbs.RunningSums;
        float perWaitSlot = CostPerWaitSlot;
        for (int slot = 0; slot < count; slot += Rows.Width)
        {
            (_costs.At(slot) - (exposed * sums.At(kerb + watches.First + slot))).CopyTo(_onArrival, row + slot);
        }

        for (int slot = 0; slot < count; slot += Rows.Width)
        {
            var least = _onArrival.At(row + slot);
            for (int wait = 1; wait <= waitSlots; wait++)
            {
                least = Vector.MinNative(least, _onArrival.At(row + slot - wait) + new Vector<float>(wait * perWaitSlot));
            }

            (least + (exposed * sums.At(kerb + watches.Last + 1 + slot))).CopyTo(_costs, slot);
        }
    }

    /// <param name="firstStart">When service starts at the first lag.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepToWindows(in UntimedLeg leg, int firstStart, int count)
    {
        var windows = problem.VisitAt(leg.Link.To).Windows;
        int shutFrom = 0;
        foreach (var window in leg.IsWaived ? windows.Open : windows.Best)
        {
            if (window.Last < firstStart)
            {
                continue;
            }

            int opens = Math.Min(count, (Math.Max(0, window.First - firstStart) + Slots.Seconds - 1) / Slots.Seconds);
            _costs.AsSpan(shutFrom, Math.Max(0, opens - shutFrom)).Fill(Impossible);
            shutFrom = Math.Min(count, ((window.Last - firstStart) / Slots.Seconds) + 1);
        }

        _costs.AsSpan(shutFrom, count - shutFrom).Fill(Impossible);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(int slot, int waitSlots, int firstLag, Span<int> lags)
    {
        float perWaitSlot = CostPerWaitSlot;
        lags[^1] = firstLag + (slot * Slots.Seconds);
        for (int index = lags.Length - 2; index >= 0; index--)
        {
            int at = (index * _rowLength) + MostWaitSlots + slot;
            int best = 0;
            for (int wait = 1; index > 0 && wait <= waitSlots; wait++)
            {
                bool isCheaper = _onArrival[at - wait] + (wait * perWaitSlot) < _onArrival[at - best] + (best * perWaitSlot);
                best = isCheaper ? wait : best;
            }

            slot -= best;
            lags[index] = firstLag + (slot * Slots.Seconds);
        }
    }
}
