using System.Runtime.CompilerServices;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Scheduling;

/// <summary>One stop's place in a timetable. Times are elapsed seconds.</summary>
internal struct StopTimes
{
    public int Arrives;

    /// <summary>When service starts. At the vault, when the van leaves again or, last, when it returns.</summary>
    public int Starts;

    public int Leaves;

    /// <summary>The crew takes its break here.</summary>
    public bool Rests;
}

/// <summary>What is settled of one stop before its time is looked for.</summary>
internal struct StopTerms
{
    public int NotBefore;
    public bool Rests;
    public bool WaivesGap;
    public bool WaivesWait;
}

internal enum TimingOutcome
{
    Feasible,

    /// <summary>Some window closes too soon. To leave later cannot help.</summary>
    Late,

    /// <summary>The crew works too long with no break.</summary>
    NeedsBreak,
    OverShift,
}

/// <summary>
/// The earliest times of a duty whose breaks are settled. Every limit, once broken, can be mended only by making some stop later: a long
/// wait by the stop before, and a long stretch of work by its beginning. So it moves stops later until none is broken.
/// </summary>
internal sealed class EarliestTimes(DutyOutline outline)
{
    private const int DutyBegins = -1;

    private StopTimes[] _times = [];
    private StopTerms[] _terms = [];

    public Span<StopTimes> Times => _times.AsSpan(0, outline.Count);

    public Span<StopTerms> Terms => _terms.AsSpan(0, outline.Count);

    /// <summary>After <see cref="TimingOutcome.NeedsBreak"/>: the stops at which the stretch begins and ends.</summary>
    public Interval LongStretch { get; private set; }

    private int BreakSeconds => 60 * (outline.Limits.Break?.Minutes ?? 0);

    /// <summary>With no break and no waiver.</summary>
    public void Reset()
    {
        if (_times.Length < outline.Count)
        {
            _times = new StopTimes[2 * outline.Count];
            _terms = new StopTerms[2 * outline.Count];
        }

        Terms.Clear();
    }

    /// <summary>Forgets how far stops have been moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rewind()
    {
        var stops = outline.Stops;
        for (int at = 0; at < stops.Length; at++)
        {
            _terms[at].NotBefore = stops[at].NotBefore;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimingOutcome Find()
    {
        var stops = outline.Stops;
        var limits = outline.Limits;
        int breakSeconds = BreakSeconds;
        var ifLate = TimingOutcome.Late;
        for (int at = 0; at < stops.Length; at++)
        {
            ref readonly var stop = ref stops[at];
            ref var times = ref _times[at];
            var terms = _terms[at];
            bool isLast = at == stops.Length - 1;
            times.Arrives = at == 0 ? limits.Hours.First : outline.Traffic.Arrive(_times[at - 1].Leaves, stop.DriveSeconds);
            times.Starts = FirstStart(at, Math.Max(terms.NotBefore, times.Arrives + ReloadSecondsAt(at)));
            times.Leaves = times.Starts + stop.ServiceSeconds + (terms.Rests && !stop.IsVault ? breakSeconds : 0);
            times.Rests = terms.Rests;
            if (times.Starts > limits.Hours.Last)
            {
                return ifLate;
            }

            if (at > 0 && !stop.IsVault && !terms.WaivesWait && times.Starts - times.Arrives > outline.MaxWaitSeconds)
            {
                int leaves = outline.Traffic.LeaveBy(times.Starts - outline.MaxWaitSeconds - 1, stop.DriveSeconds) + 1;
                at = Delay(at - 1, leaves - _times[at - 1].Leaves);
            }
            else if (breakSeconds > 0 && (terms.Rests || isLast) && StretchExcess(at) is > 0 and var excess)
            {
                ifLate = TimingOutcome.NeedsBreak;
                bool beginsFixed = LongStretch.First == DutyBegins && limits.WorkingSince is not null;
                bool endsFixed = isLast && limits.WorksUntil is not null;
                int first = Math.Max(0, LongStretch.First);
                if (beginsFixed || (!endsFixed && IdleSeconds(first, at) < excess))
                {
                    return TimingOutcome.NeedsBreak;
                }

                at = Delay(first, excess);
            }
            else if (isLast && limits.ShiftSeconds < Itinerary.NoLimit && SecondsOut() - limits.ShiftSeconds is > 0 and var over)
            {
                if (TripThatWaits(over) is not var (departure, waitSeconds))
                {
                    return TimingOutcome.OverShift;
                }

                at = Delay(departure, Math.Min(over, waitSeconds));
            }
        }

        return TimingOutcome.Feasible;
    }

    /// <summary>The latest start at one stop from which a later one is reached by this time, whatever the limit on waiting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LatestStart(int from, int to, int arriveBy)
    {
        var stops = outline.Stops;
        int breakSeconds = BreakSeconds;
        int starts = arriveBy;
        for (int at = to - 1; at >= from; at--)
        {
            ref readonly var stop = ref stops[at];
            int leaves = outline.Traffic.LeaveBy(arriveBy, stops[at + 1].DriveSeconds);
            starts = LastStart(at, leaves - stop.ServiceSeconds - (_terms[at].Rests && !stop.IsVault ? breakSeconds : 0));
            arriveBy = starts - ReloadSecondsAt(at);
        }

        return starts;
    }

    /// <summary>The waiting after one stop and up to another, at kerbs and at the vault. So much could a later start save.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int IdleSeconds(int after, int upTo)
    {
        int seconds = 0;
        for (int at = after + 1; at <= upTo; at++)
        {
            bool endsOnArrival = at == upTo && outline.Stops[at].IsVault;
            seconds += endsOnArrival ? 0 : _times[at].Starts - _times[at].Arrives - ReloadSecondsAt(at);
        }

        return seconds;
    }

    /// <summary>When the crew could begin a break at this stop.</summary>
    public int WorkEndsAt(int at) =>
        outline.Stops[at].IsVault ? _times[at].Arrives : _times[at].Starts + outline.Stops[at].ServiceSeconds;

    /// <param name="rest">The stop of the break before the stretch, as <see cref="LongStretch"/> gives it.</param>
    public int WorkBeginsAfter(int rest) => rest == DutyBegins ? outline.Limits.WorkingSince ?? _times[0].Starts : _times[rest].Leaves;

    /// <returns>The stop before it, after which the pass goes on.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Delay(int at, int seconds)
    {
        _terms[at].NotBefore = _times[at].Starts + seconds;
        return at - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReloadSecondsAt(int at)
    {
        if (!outline.Stops[at].IsVault || at == 0 || at == outline.Count - 1)
        {
            return 0;
        }

        return _terms[at].Rests ? Math.Max(outline.ReloadSeconds, BreakSeconds) : outline.ReloadSeconds;
    }

    // Notes the stretch if it is too long.
    private int StretchExcess(int end)
    {
        int rest = end - 1;
        while (rest > DutyBegins && !_terms[rest].Rests)
        {
            rest--;
        }

        int ends = end == outline.Count - 1 ? outline.Limits.WorksUntil ?? WorkEndsAt(end) : WorkEndsAt(end);
        int excess = ends - WorkBeginsAfter(rest) - (60 * outline.Limits.Break!.AfterMinutes);
        LongStretch = excess > 0 ? new(rest, end) : LongStretch;
        return excess;
    }

    private int SecondsOut()
    {
        int seconds = _times[outline.Count - 1].Starts - _times[0].Starts;
        for (int at = 1; at < outline.Count - 1; at++)
        {
            seconds -= outline.Stops[at].IsVault ? _times[at].Starts - _times[at].Arrives : 0;
        }

        return seconds;
    }

    // The first trip that waits at a kerb; null if all that waiting is less than the time to be saved.
    private (int Departure, int WaitSeconds)? TripThatWaits(int secondsToSave)
    {
        (int Departure, int WaitSeconds)? first = null;
        int departure = 0;
        for (int at = 1; at < outline.Count; at++)
        {
            if (outline.Stops[at].IsVault)
            {
                int waitSeconds = IdleSeconds(departure, at);
                first ??= waitSeconds > 0 ? (departure, waitSeconds) : null;
                secondsToSave -= waitSeconds;
                departure = at;
            }
        }

        return secondsToSave <= 0 ? first : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstStart(int at, int from)
    {
        if (outline.Stops[at].Windows is not { } windows)
        {
            return from;
        }

        foreach (var window in _terms[at].WaivesGap ? windows.Open : windows.Best)
        {
            if (window.Last >= from)
            {
                return Math.Max(from, window.First);
            }
        }

        return int.MaxValue / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastStart(int at, int upTo)
    {
        if (outline.Stops[at].Windows is not { } windows)
        {
            return upTo;
        }

        int last = -Itinerary.NoLimit;
        foreach (var window in _terms[at].WaivesGap ? windows.Open : windows.Best)
        {
            last = window.First <= upTo ? Math.Min(upTo, window.Last) : last;
        }

        return last;
    }
}
