using System.Runtime.CompilerServices;

namespace Dispatch.Domain.Scheduling;

/// <summary>
/// Times a duty that has reloads, breaks or traffic. It tries a few places for each break, and for each a few departures: the earliest,
/// the latest, and those that leave or return as the traffic changes. So its timetables keep every limit, but are not proven shortest.
/// </summary>
internal sealed class WorkingTimetable(DutyOutline outline)
{
    private const int MostBreakTries = 32;
    private const int MostBreakTriesOnceFeasible = 6;

    // A break in another place may take the place of so much waiting.
    private const int IdleSecondsWorthSaving = 300;

    private readonly EarliestTimes _earliest = new(outline);
    private StopTimes[] _best = [];
    private TimingAim _aim;
    private int _bestSeconds;
    private int _bestIdleSeconds;
    private int _breakTries;

    /// <summary>Of the last call that found a timetable.</summary>
    public Span<StopTimes> Times => _best.AsSpan(0, outline.Count);

    private bool IsFound => _bestSeconds < int.MaxValue;

    private bool IsDone => IsFound && (_aim != TimingAim.Shortest || _bestIdleSeconds < IdleSecondsWorthSaving
        || _breakTries >= MostBreakTriesOnceFeasible);

    /// <summary>Within each stop's best windows and the limit on waiting.</summary>
    public bool TryStrictly(TimingAim aim)
    {
        _earliest.Reset();
        return Search(aim);
    }

    /// <summary>Waives every visit gap and every limit on waiting, and then takes back each waiver that the duty can do without.</summary>
    public bool TryWithWaivers(TimingAim aim)
    {
        _earliest.Reset();
        var terms = _earliest.Terms;
        terms.Fill(new() { WaivesGap = true, WaivesWait = true });
        if (!Search(TimingAim.Any))
        {
            return false;
        }

        var stops = outline.Stops;
        for (int at = 0; at < stops.Length; at++)
        {
            terms[at].WaivesWait = false;
            bool waitsTooLong = at > 0 && !stops[at].IsVault && _best[at].Starts - _best[at].Arrives > outline.MaxWaitSeconds;
            terms[at].WaivesWait = waitsTooLong && !Search(TimingAim.Any);
        }

        // A gap that is missed in any case costs no further waiver, so it is the last to be kept.
        foreach (bool isUnavoidable in (ReadOnlySpan<bool>)[false, true])
        {
            for (int at = 0; at < stops.Length; at++)
            {
                if (stops[at].Windows is { } windows && (windows.LeastMissSeconds > 0) == isUnavoidable)
                {
                    terms[at].WaivesGap = false;
                    terms[at].WaivesGap = windows.MissSeconds(_best[at].Starts) > windows.LeastMissSeconds && !Search(TimingAim.Any);
                }
            }
        }

        // Should this search miss what the earlier ones found, their timetable stands.
        Search(aim == TimingAim.Any ? TimingAim.Shortest : aim);
        return true;
    }

    /// <summary>Moves waiting from the kerbs of later trips to the vault, where it is safe. The duty stays as long as it was.</summary>
    public void WaitAtVault()
    {
        var stops = outline.Stops;
        var terms = _earliest.Terms;
        _earliest.Rewind();
        for (int at = 0; at < stops.Length; at++)
        {
            terms[at].Rests = _best[at].Rests;
        }

        int home = stops.Length - 1;
        for (int at = home - 1; at > 0; at--)
        {
            if (stops[at].IsVault)
            {
                terms[at].NotBefore = _earliest.LatestStart(at, home, _best[home].Arrives);
                home = at;
            }
        }

        terms[0].NotBefore = _best[0].Starts;
        bool isFeasible = _earliest.Find() == TimingOutcome.Feasible;
        if (isFeasible && _earliest.Times[0].Starts == _best[0].Starts && _earliest.Times[^1].Starts == Times[^1].Starts)
        {
            _earliest.Times.CopyTo(_best);
        }
    }

    /// <summary>A bound on when the van can leave the vault at this stop, which no break or waiver is counted in.</summary>
    public int LatestDeparture(int at)
    {
        _earliest.Reset();
        return _earliest.LatestStart(at, outline.Count - 1, outline.Limits.Hours.Last);
    }

    // A search that fails leaves the last timetable as it was.
    private bool Search(TimingAim aim)
    {
        if (_best.Length < outline.Count)
        {
            _best = new StopTimes[2 * outline.Count];
        }

        _aim = aim;
        _bestSeconds = int.MaxValue;
        _breakTries = 0;
        PlaceBreaks();
        return IsFound;
    }

    // Depth first: where a stretch is too long, each place in it is tried for one more break.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceBreaks()
    {
        _breakTries++;
        _earliest.Rewind();
        var outcome = _earliest.Find();
        if (outcome == TimingOutcome.Late)
        {
            return;
        }

        Span<int> places = stackalloc int[outline.Count];
        int count = outcome == TimingOutcome.NeedsBreak ? ListBreakPlaces(places) : 0;
        if (outcome == TimingOutcome.Feasible)
        {
            Consider();
        }

        if (MayGainByLeavingLater(outcome))
        {
            LeaveLater();
        }

        for (int rank = 0; rank < count && _breakTries < MostBreakTries && !IsDone; rank++)
        {
            ref bool rests = ref _earliest.Terms[places[rank] % outline.Count].Rests;
            rests = true;
            PlaceBreaks();
            rests = false;
        }
    }

    // First those after which no other break is needed; of those, the vault, where a reload is part of the break; and the latest first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListBreakPlaces(Span<int> places)
    {
        var stops = outline.Stops;
        var (rest, end) = _earliest.LongStretch;
        int longest = 60 * outline.Limits.Break!.AfterMinutes;
        int begins = _earliest.WorkBeginsAfter(rest);
        int ends = _earliest.WorkEndsAt(end);
        int spare = _earliest.IdleSeconds(Math.Max(0, rest), end) + SecondsLostToTraffic(Math.Max(0, rest), end);
        int count = 0;
        for (int at = end - 1; at > rest; at--)
        {
            bool mayRest = stops[at].IsVault ? at > 0 : stops[at].IsShelter;
            if (mayRest && _earliest.WorkEndsAt(at) - begins <= longest + spare)
            {
                bool isInTime = _earliest.WorkEndsAt(at) - begins <= longest;
                bool isEnough = ends - _earliest.Times[at].Leaves <= longest;
                int order = (isInTime && isEnough ? 0 : 2) + (stops[at].IsVault ? 0 : 1);
                places[count++] = (((order * stops.Length) + (stops.Length - at)) * stops.Length) + at;
            }
        }

        places[..count].Sort();
        return count;
    }

    private bool MayGainByLeavingLater(TimingOutcome outcome)
    {
        if (!outline.Stops[0].IsVault || outcome == TimingOutcome.Feasible)
        {
            return outline.Stops[0].IsVault && _aim == TimingAim.Shortest && (_bestIdleSeconds > 0 || !outline.Traffic.IsFree);
        }

        if (outcome == TimingOutcome.OverShift || outline.Traffic.IsFree)
        {
            return !outline.Traffic.IsFree;
        }

        var (rest, end) = _earliest.LongStretch;
        int first = Math.Max(0, rest);
        int least = _earliest.WorkEndsAt(end) - _earliest.WorkBeginsAfter(rest) - _earliest.IdleSeconds(first, end)
            - SecondsLostToTraffic(first, end);
        return least <= 60 * outline.Limits.Break!.AfterMinutes;
    }

    // Against the lightest traffic of the crew's hours.
    private int SecondsLostToTraffic(int after, int upTo)
    {
        double leastFactor = outline.Traffic.LeastFactorWithin(outline.Limits.Hours);
        var times = _earliest.Times;
        double seconds = 0;
        for (int at = after + 1; at <= upTo; at++)
        {
            seconds += times[at].Arrives - times[at - 1].Leaves - (leastFactor * outline.Stops[at].DriveSeconds);
        }

        return Math.Max(0, (int)seconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeaveLater()
    {
        int home = outline.Count - 1;
        var hours = outline.Limits.Hours;
        int first = _earliest.Times[0].Starts;
        int last = _earliest.LatestStart(0, home, hours.Last);
        if (last <= first)
        {
            return;
        }

        var changes = outline.Traffic.Changes;
        Span<int> departures = stackalloc int[(2 * changes.Length) + 1];
        int count = 0;
        departures[count++] = last;
        foreach (int change in changes)
        {
            departures[count++] = change;
            if (change > _earliest.Times[home].Starts && change < hours.Last)
            {
                departures[count++] = _earliest.LatestStart(0, home, change);
            }
        }

        departures[..count].Sort();
        foreach (int departs in departures[..count])
        {
            if (departs <= _earliest.Times[0].Starts || departs > last)
            {
                continue;
            }

            _earliest.Terms[0].NotBefore = departs;
            var outcome = _earliest.Find();
            if (outcome == TimingOutcome.Feasible)
            {
                Consider();
            }

            if (outcome == TimingOutcome.Late || (IsFound && _aim != TimingAim.Shortest))
            {
                return;
            }
        }
    }

    // The timetable as it stands, and with the latest departure for its return.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider()
    {
        int home = outline.Count - 1;
        KeepIfShorter();
        if (_aim == TimingAim.Any || !outline.Stops[0].IsVault || _earliest.IdleSeconds(0, home) == 0)
        {
            return;
        }

        int departs = _earliest.LatestStart(0, home, _earliest.Times[home].Starts);
        if (departs > _earliest.Times[0].Starts)
        {
            _earliest.Terms[0].NotBefore = departs;
            if (_earliest.Find() == TimingOutcome.Feasible)
            {
                KeepIfShorter();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KeepIfShorter()
    {
        var times = _earliest.Times;
        int seconds = times[^1].Starts - times[0].Starts;
        if (seconds < _bestSeconds)
        {
            _bestSeconds = seconds;
            _bestIdleSeconds = _earliest.IdleSeconds(0, times.Length - 1);
            times.CopyTo(_best);
        }
    }
}
