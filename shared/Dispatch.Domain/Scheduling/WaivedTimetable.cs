using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>What a timetable has to waive of the visit gap and the limit on waiting.</summary>
internal readonly record struct TimeWaivers(int Count, int MissSeconds);

/// <summary>
/// Times an itinerary that cannot keep every rule: fewest waivers, then smallest miss, then least waiting. A best timetable holds
/// each lag at a corner of some stop's windows, or a whole number of longest waits from one, so only those lags are tried.
/// It keeps its working memory between calls, so one thread uses it at a time.
/// </summary>
internal sealed class WaivedTimetable
{
    private const long PerMissedSecond = 1 << 19;
    private const long PerWaiver = 1L << 48;
    private const long Impossible = long.MaxValue / 2;

    private readonly List<int> _corners = [];
    private readonly List<int> _bandStarts = [];
    private readonly List<int> _lags = [];
    private long[] _costs = [];
    private int[] _parents = [];
    private int[] _queue = [];

    /// <summary>Null when the opening hours or the shift rule the itinerary out. Fills <paramref name="lags"/>, one a stop.</summary>
    public TimeWaivers? Time(in Itinerary itinerary, Span<int> lags)
    {
        _corners.Clear();
        for (int stop = 0; stop < itinerary.Windows.Length; stop++)
        {
            foreach (int corner in itinerary.Windows[stop].Corners)
            {
                _corners.Add(corner - itinerary.Offsets[stop]);
            }
        }

        // All lags lie in one band as wide as the shift's spare time, and some best band has a corner at one end.
        var departures = itinerary.Lags with { Last = Math.Max(itinerary.Lags.First, itinerary.Lags.Last - itinerary.SpareSeconds) };
        _bandStarts.Clear();
        _bandStarts.AddRange(departures.First, departures.Last);
        foreach (int corner in _corners)
        {
            _bandStarts.Add(Math.Clamp(corner, departures.First, departures.Last));
            _bandStarts.Add(Math.Clamp(corner - itinerary.SpareSeconds, departures.First, departures.Last));
        }

        SortDistinct(_bandStarts);
        long cost = itinerary.SpareSeconds < 0 ? Impossible : TimeInBands(itinerary, 0, _bandStarts.Count - 1, Impossible, lags);
        return cost < Impossible ? new((int)(cost / PerWaiver), (int)(cost % PerWaiver / PerMissedSecond)) : null;
    }

    // Branch and bound: the best timetable over several bands together is a bound on each, and often fits one of them.
    private long TimeInBands(in Itinerary itinerary, int first, int last, long toBeat, Span<int> lags)
    {
        Span<int> found = stackalloc int[lags.Length];
        long cost = TimeWithin(itinerary, new(_bandStarts[first], _bandStarts[last] + itinerary.SpareSeconds), found);
        if (cost >= toBeat)
        {
            return toBeat;
        }

        if (found[^1] - found[0] <= itinerary.SpareSeconds)
        {
            found.CopyTo(lags);
            return cost;
        }

        int middle = (first + last) / 2;
        return TimeInBands(itinerary, middle + 1, last, TimeInBands(itinerary, first, middle, toBeat, lags), lags);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TimeWithin(in Itinerary itinerary, Interval band, Span<int> lags)
    {
        // Without the limit on waiting there are far fewer lags to try, and the answer often keeps it all the same.
        band = band.Within(itinerary.Lags);
        long cost = TimeWithin(itinerary, band, Itinerary.NoLimit, lags);
        for (int stop = 1; stop < lags.Length && cost < Impossible; stop++)
        {
            if (lags[stop] - lags[stop - 1] > itinerary.MaxWaitSeconds)
            {
                return TimeWithin(itinerary, band, itinerary.MaxWaitSeconds, lags);
            }
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long TimeWithin(in Itinerary itinerary, Interval band, int maxWait, Span<int> lags)
    {
        ListLags(band, maxWait, lags.Length - 1);
        int width = _lags.Count;
        int cells = width * lags.Length;
        if (_costs.Length < cells)
        {
            _costs = new long[2 * cells];
            _parents = new int[2 * cells];
            _queue = new int[2 * cells];
        }

        for (int stop = 0; stop < lags.Length; stop++)
        {
            if (!Advance(itinerary, stop, maxWait))
            {
                return Impossible;
            }
        }

        // The waiting is the last lag less the first, which the first stop's costs hold.
        long least = Impossible;
        int end = -1;
        for (int at = 0; at < width; at++)
        {
            long cost = _costs[cells - width + at];
            if (cost < Impossible && cost + _lags[at] < least)
            {
                least = cost + _lags[at];
                end = at;
            }
        }

        for (int stop = lags.Length - 1; stop >= 0; stop--)
        {
            lags[stop] = _lags[end];
            end = _parents[(stop * width) + end];
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortDistinct(List<int> seconds)
    {
        seconds.Sort();
        int kept = 0;
        for (int at = 0; at < seconds.Count; at++)
        {
            if (kept == 0 || seconds[at] != seconds[kept - 1])
            {
                seconds[kept++] = seconds[at];
            }
        }

        CollectionsMarshal.SetCount(seconds, kept);
    }

    private void ListLags(Interval band, int maxWait, int legs)
    {
        _lags.Clear();
        for (int corner = -2; corner < _corners.Count && !band.IsEmpty; corner++)
        {
            int anchor = corner switch { -2 => band.First, -1 => band.Last, _ => _corners[corner] };
            if (band.Contains(anchor))
            {
                int most = Math.Min(legs, (band.Last - anchor) / maxWait);
                for (int waits = -Math.Min(legs, (anchor - band.First) / maxWait); waits <= most; waits++)
                {
                    _lags.Add(anchor + (waits * maxWait));
                }
            }
        }

        SortDistinct(_lags);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(in Itinerary itinerary, int stop, int maxWait)
    {
        int width = _lags.Count;
        int row = stop * width;
        int before = row - width;
        int head = 0;
        int tail = 0;
        int tooEarly = 0;
        int bestTooEarly = -1;
        bool reached = false;
        for (int at = 0; at < width; at++)
        {
            long cost = -_lags[at];
            if (stop > 0)
            {
                // The queue holds the cheapest lags within one allowed wait; earlier ones cost a waiver and their miss.
                while (tail > head && _costs[before + _queue[tail - 1]] >= _costs[before + at])
                {
                    tail--;
                }

                _queue[tail++] = at;
                for (; _lags[at] - _lags[tooEarly] > maxWait; tooEarly++)
                {
                    head += _queue[head] == tooEarly ? 1 : 0;
                    bestTooEarly = bestTooEarly < 0 || Overdue(tooEarly, at) < Overdue(bestTooEarly, at) ? tooEarly : bestTooEarly;
                }

                int parent = _queue[head];
                cost = _costs[before + parent];
                if (bestTooEarly >= 0 && Overdue(bestTooEarly, at) < cost)
                {
                    parent = bestTooEarly;
                    cost = Overdue(bestTooEarly, at);
                }

                _parents[row + at] = parent;
            }

            int start = _lags[at] + itinerary.Offsets[stop];
            bool possible = cost < Impossible && itinerary.Windows[stop].IsOpen(start);
            _costs[row + at] = possible ? cost + Waived(itinerary.Windows[stop].MissSeconds(start)) : Impossible;
            reached |= possible;
        }

        return reached;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        long Overdue(int from, int to) => _costs[before + from] + Waived(_lags[to] - _lags[from] - maxWait);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Waived(int missSeconds) => missSeconds > 0 ? PerWaiver + (PerMissedSecond * missSeconds) : 0;
}
