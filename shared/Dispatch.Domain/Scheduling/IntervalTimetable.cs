using System.Runtime.CompilerServices;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>
/// Times an itinerary within each stop's best windows, the limit on waiting and the shift, by carrying the intervals of possible
/// lags along it. It keeps its working memory between calls, so one thread uses it at a time.
/// </summary>
internal sealed class IntervalTimetable
{
    // One choice of windows so far. The least waiting to reach lag x is max(0, x - LatestDeparture).
    private readonly record struct Label(int First, int Last, int LatestDeparture, int Waivers, int Parent)
    {
        public int Waiting => Math.Max(0, First - LatestDeparture);

        public long Rank => ((long)Waivers << 50) + ((long)Waiting << 25) + First;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Covers(in Label other) =>
            Waivers <= other.Waivers && First <= other.First && Last >= other.Last && LatestDeparture >= other.LatestDeparture;
    }

    private Label[] _labels = new Label[64];
    private int _count;
    private int _mostWaivers;

    public bool IsPossible(in Itinerary itinerary) => Carry(itinerary, mostWaivers: null) >= 0;

    /// <summary>As <see cref="WaivedTimetable"/> would count them, far sooner but with no word on their miss.</summary>
    public int? FewestWaivers(in Itinerary itinerary)
    {
        // Most routes need few, and each that is allowed multiplies the labels.
        foreach (int most in (ReadOnlySpan<int>)[1, 3, int.MaxValue])
        {
            if (Carry(itinerary, most) is >= 0 and var at)
            {
                return _labels[at].Waivers;
            }
        }

        return null;
    }

    /// <summary>Writes the lags that wait least and, of those, end earliest.</summary>
    internal bool TryTime(in Itinerary itinerary, Span<int> lags)
    {
        int at = Carry(itinerary, mostWaivers: null);
        if (at < 0)
        {
            return false;
        }

        // Backwards, each lag as high as it can be: that is the latest departure for this return.
        int lag = _labels[at].First;
        for (int stop = lags.Length - 1; stop >= 0; stop--)
        {
            lag = Math.Min(lag, _labels[at].Last);
            lags[stop] = lag;
            at = _labels[at].Parent;
        }

        return true;
    }

    /// <param name="mostWaivers">Null to allow only those that no timetable can avoid.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Carry(in Itinerary itinerary, int? mostWaivers)
    {
        bool waives = mostWaivers is not null;
        _mostWaivers = mostWaivers ?? int.MaxValue;
        _labels[0] = new(itinerary.Lags.First, itinerary.Lags.Last, itinerary.Lags.Last, 0, -1);
        int from = 0;
        int end = itinerary.Lags.IsEmpty ? 0 : 1;
        for (int stop = 0; stop < itinerary.Windows.Length && from < end; stop++)
        {
            var windows = itinerary.Windows[stop];
            var parents = new Interval(from, end - 1);
            from = end;
            _count = end;
            Extend(itinerary, stop, parents, windows.Best, Math.Sign(windows.LeastMissSeconds), waives);
            if (waives)
            {
                Extend(itinerary, stop, parents, windows.Open, waivers: 1, waives);
            }

            end = _count;
        }

        int least = from < end ? from : -1;
        for (int other = from + 1; other < end; other++)
        {
            least = _labels[other].Rank < _labels[least].Rank ? other : least;
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(in Itinerary itinerary, int stop, Interval parents, ReadOnlySpan<Interval> windows, int waivers, bool waives)
    {
        foreach (var open in windows)
        {
            var window = open.Shift(-itinerary.Offsets[stop]).Within(itinerary.Lags);
            for (int parent = parents.First; parent <= parents.Last; parent++)
            {
                var before = _labels[parent];
                var label = new Label(
                    Math.Max(before.First, window.First),
                    Math.Min(before.Last + itinerary.MaxWaitSeconds, window.Last),
                    Math.Min(before.LatestDeparture, window.Last),
                    before.Waivers + waivers,
                    parent);
                if (label.First <= window.Last && label.Waiting <= itinerary.SpareSeconds)
                {
                    Add(label, parents.Last + 1);
                    if (waives && label.Last < window.Last)
                    {
                        Add(label with { Last = window.Last, Waivers = label.Waivers + 1 }, parents.Last + 1);
                    }
                }
            }
        }
    }

    /// <summary>Of the labels from <paramref name="from"/> on, keeps only those that no other covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in Label label, int from)
    {
        if (label.First > label.Last || label.Waivers > _mostWaivers)
        {
            return;
        }

        for (int other = _count - 1; other >= from; other--)
        {
            if (_labels[other].Covers(label))
            {
                return;
            }

            if (label.Covers(_labels[other]))
            {
                _labels[other] = _labels[--_count];
            }
        }

        if (_count == _labels.Length)
        {
            Array.Resize(ref _labels, 2 * _count);
        }

        _labels[_count++] = label;
    }
}
