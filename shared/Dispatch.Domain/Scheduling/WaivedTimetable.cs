namespace Dispatch.Domain;

/// <summary>What a timetable has to waive of the visit gap and the limit on waiting.</summary>
public readonly record struct TimeWaivers(int Count, int MissSeconds);

/// <summary>
/// Times an itinerary that cannot keep every rule: fewest waivers, then smallest miss, then least waiting. A best timetable holds
/// each lag at a corner of some stop's windows, or a whole number of longest waits from one, so only those lags are tried.
/// It keeps its working memory between calls, so one thread uses it at a time.
/// </summary>
public sealed class WaivedTimetable
{
    private const long PerMissedSecond = 1 << 19;
    private const long PerWaiver = 1L << 48;
    private const long Impossible = long.MaxValue / 2;

    private readonly List<int> _corners = [];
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

        _corners.AddRange(itinerary.Lags.First, itinerary.Lags.Last);
        long cost = itinerary.SpareSeconds < 0 ? Impossible : TimeWithin(itinerary, itinerary.Lags, Impossible, lags);
        if (cost < Impossible && lags[^1] - lags[0] > itinerary.SpareSeconds)
        {
            // The shift binds, so all lags lie in one band as wide as its spare time.
            cost = Impossible;
            foreach (int corner in _corners)
            {
                cost = TimeWithin(itinerary, new(corner, corner + itinerary.SpareSeconds), cost, lags);
                cost = TimeWithin(itinerary, new(corner - itinerary.SpareSeconds, corner), cost, lags);
            }
        }

        return cost < Impossible ? new((int)(cost / PerWaiver), (int)(cost % PerWaiver / PerMissedSecond)) : null;
    }

    private long TimeWithin(in Itinerary itinerary, Interval band, long toBeat, Span<int> lags)
    {
        ListLags(band.Within(itinerary.Lags), itinerary.MaxWaitSeconds, lags.Length - 1);
        int width = _lags.Count;
        if (_costs.Length < width * lags.Length)
        {
            (_costs, _parents, _queue) = (new long[2 * width * lags.Length], new int[2 * width * lags.Length], new int[2 * width * lags.Length]);
        }

        for (int stop = 0; stop < lags.Length; stop++)
        {
            if (!Advance(itinerary, stop))
            {
                return toBeat;
            }
        }

        // The waiting is the last lag less the first, which the first stop's costs hold.
        int end = -1;
        for (int at = 0; at < width; at++)
        {
            long cost = _costs[((lags.Length - 1) * width) + at];
            (toBeat, end) = cost < Impossible && cost + _lags[at] < toBeat ? (cost + _lags[at], at) : (toBeat, end);
        }

        for (int stop = lags.Length - 1; stop >= 0 && end >= 0; end = _parents[(stop-- * width) + end])
        {
            lags[stop] = _lags[end];
        }

        return toBeat;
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

        _lags.Sort();
    }

    private bool Advance(in Itinerary itinerary, int stop)
    {
        int width = _lags.Count, row = stop * width, before = row - width, head = 0, tail = 0, tooEarly = 0, bestTooEarly = -1;
        int maxWait = itinerary.MaxWaitSeconds;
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

                (cost, _parents[row + at]) = bestTooEarly >= 0 && Overdue(bestTooEarly, at) < _costs[before + _queue[head]]
                    ? (Overdue(bestTooEarly, at), bestTooEarly)
                    : (_costs[before + _queue[head]], _queue[head]);
            }

            int start = _lags[at] + itinerary.Offsets[stop];
            bool possible = cost < Impossible && itinerary.Windows[stop].IsOpen(start);
            _costs[row + at] = possible ? cost + Waived(itinerary.Windows[stop].MissSeconds(start)) : Impossible;
            reached |= possible;
        }

        return reached;

        long Overdue(int from, int to) => _costs[before + from] + Waived(_lags[to] - _lags[from] - maxWait);
    }

    private static long Waived(int missSeconds) => missSeconds > 0 ? PerWaiver + (PerMissedSecond * missSeconds) : 0;
}
