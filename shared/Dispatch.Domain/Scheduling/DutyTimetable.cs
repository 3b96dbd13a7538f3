using System.Runtime.CompilerServices;

namespace Dispatch.Domain.Scheduling;

/// <summary>How far to go with a duty that cannot keep to its stops' best windows and the limit on waiting.</summary>
internal enum Waiving
{
    /// <summary>It is refused.</summary>
    None,

    /// <summary>Its waivers are counted, but their miss and its times are left out where it is long and they are slow to find.</summary>
    Counted,
    Exact,
}

/// <summary>Which timetable is wanted, of those with the fewest waivers.</summary>
internal enum TimingAim
{
    /// <summary>Only whether there is one. Its times are not given.</summary>
    Any,

    /// <summary>The van leaves as soon as it may, unless to leave later saves waiting.</summary>
    Earliest,

    /// <summary>It also leaves later to miss the traffic.</summary>
    Shortest,
}

/// <param name="IsWaived">It does not keep to its stops' best windows and the limit on waiting.</param>
/// <param name="Seconds">From the first departure to the last return. With no times, it leaves out the waiting.</param>
internal readonly record struct DutyTiming(TimeWaivers Waivers, bool IsWaived, int Seconds);

/// <summary>
/// The one home of timing, for the search and for plans. One trip in free traffic with no break is timed exactly, and any other duty
/// by <see cref="WorkingTimetable"/>. One thread uses it at a time.
/// </summary>
internal sealed class DutyTimetable(DutyOutline outline)
{
    private const int ShortRouteStops = 5;

    private readonly IntervalTimetable _intervals = new();
    private readonly WaivedTimetable _waived = new();
    private readonly WorkingTimetable _working = new(outline);
    private VisitWindows[] _windows = [];
    private int[] _offsets = [];
    private int[] _lags = [];
    private StopTimes[] _times = [];

    public DutyOutline Outline => outline;

    /// <summary>Beside the outline's stops, once <see cref="Time"/> has found them.</summary>
    public ReadOnlySpan<StopTimes> Times => IsOnePlainTrip ? _times.AsSpan(0, outline.Count) : _working.Times;

    public bool IsOnePlainTrip => outline.Trips == 1 && outline.Traffic.IsFree && outline.Limits.Break is null;

    /// <summary>Null if the hours, the shift or the breaks rule the outline out, or it needs waivers and may not have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DutyTiming? Time(Waiving waiving, TimingAim aim)
    {
        if (IsOnePlainTrip)
        {
            return TimeOneTrip(waiving, aim);
        }

        bool isWaived = !_working.TryStrictly(aim);
        if (isWaived && (waiving == Waiving.None || !_working.TryWithWaivers(aim)))
        {
            return null;
        }

        var times = _working.Times;
        return new(WaiversOf(times), isWaived, times[^1].Starts - times[0].Starts);
    }

    /// <summary>The same, for a timetable that will be driven.</summary>
    public DutyTiming? TimeToDrive(Waiving waiving, TimingAim aim)
    {
        var timing = Time(waiving, aim);
        if (timing is { IsWaived: false } && outline.Trips > 1)
        {
            _working.WaitAtVault();
        }

        return timing;
    }

    /// <inheritdoc cref="WorkingTimetable.LatestDeparture"/>
    public int LatestDeparture(int at) => _working.LatestDeparture(at);

    /// <summary>Those of the stops whose best windows already miss the visit gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TimeWaivers UnavoidableWaivers(in Itinerary itinerary)
    {
        int count = 0;
        int missSeconds = 0;
        foreach (var windows in itinerary.Windows)
        {
            count += Math.Sign(windows.LeastMissSeconds);
            missSeconds += windows.LeastMissSeconds;
        }

        return new(count, missSeconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimeWaivers WaiversOf(ReadOnlySpan<StopTimes> times)
    {
        var stops = outline.Stops;
        int count = 0;
        int missSeconds = 0;
        for (int at = 0; at < stops.Length; at++)
        {
            if (stops[at].Windows is { } windows)
            {
                int gapMiss = windows.MissSeconds(times[at].Starts);
                int waitMiss = at == 0 ? 0 : Math.Max(0, times[at].Starts - times[at].Arrives - outline.MaxWaitSeconds);
                count += Math.Sign(gapMiss) + Math.Sign(waitMiss);
                missSeconds += gapMiss + waitMiss;
            }
        }

        return new(count, missSeconds);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DutyTiming? TimeOneTrip(Waiving waiving, TimingAim aim)
    {
        var itinerary = ItineraryOfTrip(out int busySeconds);
        var lags = _lags.AsSpan(0, itinerary.Windows.Length);
        if (aim == TimingAim.Any ? _intervals.IsPossible(itinerary) : _intervals.TryTime(itinerary, lags))
        {
            return new(UnavoidableWaivers(itinerary), IsWaived: false, aim == TimingAim.Any ? busySeconds : WriteTimes(lags));
        }

        if (waiving == Waiving.None || _intervals.FewestWaivers(itinerary) is not { } fewest)
        {
            return null;
        }

        if (waiving == Waiving.Counted && lags.Length > ShortRouteStops && aim == TimingAim.Any)
        {
            return new(UnavoidableWaivers(itinerary) with { Count = fewest }, IsWaived: true, busySeconds);
        }

        return _waived.Time(itinerary, lags) is { } waivers ? new(waivers, IsWaived: true, WriteTimes(lags)) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Itinerary ItineraryOfTrip(out int busySeconds)
    {
        var stops = outline.Stops;
        if (_windows.Length < stops.Length)
        {
            _windows = new VisitWindows[2 * stops.Length];
            _offsets = new int[_windows.Length];
            _lags = new int[_windows.Length];
            _times = new StopTimes[_windows.Length];
        }

        int sites = 0;
        busySeconds = 0;
        foreach (ref readonly var stop in stops)
        {
            busySeconds += stop.DriveSeconds;
            if (stop.Windows is { } windows)
            {
                _windows[sites] = windows;
                _offsets[sites++] = busySeconds;
                busySeconds += stop.ServiceSeconds;
            }
        }

        var limits = outline.Limits;
        var lags = new Time.Interval(Math.Max(limits.Hours.First, stops[0].NotBefore), limits.Hours.Last - busySeconds);
        return new(_windows.AsSpan(0, sites), _offsets, lags, outline.MaxWaitSeconds, limits.ShiftSeconds - busySeconds);
    }

    /// <returns>The trip's seconds.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteTimes(ReadOnlySpan<int> lags)
    {
        var stops = outline.Stops;
        int site = 0;
        int leaves = lags[0];
        for (int at = 0; at < stops.Length; at++)
        {
            int arrives = leaves + stops[at].DriveSeconds;
            int starts = stops[at].IsVault ? arrives : lags[site] + _offsets[site++];
            leaves = starts + stops[at].ServiceSeconds;
            _times[at] = new() { Arrives = arrives, Starts = starts, Leaves = leaves };
        }

        return leaves - lags[0];
    }
}
