namespace Dispatch.Domain;

/// <summary>
/// Times an itinerary within each stop's best windows, the limit on waiting and the shift, by carrying the intervals of possible
/// lags along it. It keeps its working memory between calls, so one thread uses it at a time.
/// </summary>
public sealed class StrictTimetable
{
    // One choice of windows so far. The least waiting to reach lag x is max(0, x - LatestDeparture).
    private readonly record struct Label(int First, int Last, int LatestDeparture, int Parent)
    {
        public int Waiting => Math.Max(0, First - LatestDeparture);

        public bool Covers(in Label other) => First <= other.First && Last >= other.Last && LatestDeparture >= other.LatestDeparture;
    }

    private Label[] _labels = new Label[64];

    public bool IsPossible(in Itinerary itinerary) => Carry(itinerary) >= 0;

    /// <summary>Writes the lags that wait least and, of those, end earliest.</summary>
    internal bool TryTime(in Itinerary itinerary, Span<int> lags)
    {
        int at = Carry(itinerary);
        if (at < 0)
        {
            return false;
        }

        // Backwards, each lag as high as it can be: that is the latest departure for this return.
        for (int stop = lags.Length - 1, lag = _labels[at].First; stop >= 0; stop--, at = _labels[at].Parent)
        {
            lags[stop] = lag = Math.Min(lag, _labels[at].Last);
        }

        return true;
    }

    private int Carry(in Itinerary itinerary)
    {
        if (itinerary.Lags.IsEmpty)
        {
            return -1;
        }

        _labels[0] = new(itinerary.Lags.First, itinerary.Lags.Last, itinerary.Lags.Last, -1);
        int from = 0, end = 1;
        for (int stop = 0; stop < itinerary.Windows.Length && from < end; stop++)
        {
            int count = end;
            foreach (var best in itinerary.Windows[stop].Best)
            {
                var window = best.Shift(-itinerary.Offsets[stop]).Within(itinerary.Lags);
                for (int parent = from; parent < end; parent++)
                {
                    var before = _labels[parent];
                    var label = new Label(
                        Math.Max(before.First, window.First),
                        Math.Min(before.Last + itinerary.MaxWaitSeconds, window.Last),
                        Math.Min(before.LatestDeparture, window.Last),
                        parent);
                    if (label.First <= label.Last && label.Waiting <= itinerary.SpareSeconds)
                    {
                        count = Add(label, end, count);
                    }
                }
            }

            (from, end) = (end, count);
        }

        int least = from < end ? from : -1;
        for (int other = from + 1; other < end; other++)
        {
            least = (_labels[other].Waiting, _labels[other].First).CompareTo((_labels[least].Waiting, _labels[least].First)) < 0 ? other : least;
        }

        return least;
    }

    private int Add(in Label label, int from, int count)
    {
        for (int other = from; other < count; other++)
        {
            if (_labels[other].Covers(label))
            {
                return count;
            }
        }

        if (count == _labels.Length)
        {
            Array.Resize(ref _labels, 2 * count);
        }

        _labels[count] = label;
        return count + 1;
    }
}
