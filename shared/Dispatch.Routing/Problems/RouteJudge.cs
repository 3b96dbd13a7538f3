using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Routing.Problems;

/// <summary>How far the judge goes with a route that cannot keep to its stops' best windows and the limit on waiting.</summary>
internal enum Waiving
{
    /// <summary>It refuses the route.</summary>
    None,

    /// <summary>It counts the waivers, but leaves out their miss where the route is long and that is slow to find.</summary>
    Counted,
    Exact,
}

/// <summary>
/// Scores one route from scratch in whole numbers. The search's quick checks only propose; this decides. One thread at a time.
/// </summary>
internal sealed class RouteJudge(RoutingProblem problem)
{
    private const int ShortRouteStops = 5;

    private readonly IntervalTimetable _intervals = new();
    private readonly WaivedTimetable _waived = new();
    private readonly VisitWindows[] _windows = new VisitWindows[problem.Sites.Length];
    private readonly int[] _offsets = new int[problem.Sites.Length];
    private readonly int[] _lags = new int[problem.Sites.Length];

    /// <summary>Null if the route breaks a hard limit, or needs a waived timetable and may not have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RouteScore? Judge(Van van, ReadOnlySpan<int> places, Waiving waiving)
    {
        if (places.IsEmpty)
        {
            return default(RouteScore);
        }

        if (!TryDrive(places, out var driving, out int busySeconds) || PeakLoad(places) > van.Limit)
        {
            return null;
        }

        var departures = problem.Hours with { Last = problem.Hours.Last - busySeconds };
        int spareSeconds = van.MaxSeconds - busySeconds;
        var itinerary = new Itinerary(_windows.AsSpan(0, places.Length), _offsets, departures, problem.MaxWaitSeconds, spareSeconds);
        if (_intervals.IsPossible(itinerary))
        {
            return driving + ScoreOf(UnavoidableWaivers(itinerary), waivedTimetables: 0);
        }

        return WaiversOfTimetable(itinerary, waiving) is { } waivers ? driving + ScoreOf(waivers, waivedTimetables: 1) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RouteScore ScoreOf(TimeWaivers waivers, int waivedTimetables) =>
        new(waivers.Count, waivers.MissSeconds, Metres: 0, waivedTimetables);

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

    /// <summary>
    /// Scores the route's links, and notes each stop's windows and its offset from the departure if the van never waits. False if a
    /// link has no road, or the route outlasts the vault's hours.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryDrive(ReadOnlySpan<int> places, out RouteScore score, out int busySeconds)
    {
        score = default;
        busySeconds = 0;
        var travel = problem.Travel;
        int here = Network.VaultPlace;
        for (int leg = 0; leg <= places.Length; leg++)
        {
            int there = leg < places.Length ? places[leg] : Network.VaultPlace;
            if (!travel.HasRoad(here, there) || busySeconds > problem.Hours.Last)
            {
                return false;
            }

            int driveSeconds = travel.Seconds(here, there);
            int firstLegMissSeconds = problem.Rules.FirstLegMissSeconds(leg, driveSeconds);
            int repeats = problem.ClosedFrom(here).Contains(there) ? 1 : 0;
            int waivers = repeats + Math.Sign(firstLegMissSeconds);
            int missSeconds = (repeats * Waiver.RepeatedLinkMissSeconds) + firstLegMissSeconds;
            score += new RouteScore(waivers, missSeconds, travel.Metres(here, there), WaivedTimetables: 0);
            busySeconds += driveSeconds;
            if (leg < places.Length)
            {
                var visit = problem.VisitAt(there);
                _windows[leg] = visit.Windows;
                _offsets[leg] = busySeconds;
                busySeconds += visit.ServiceSeconds;
            }

            here = there;
        }

        return true;
    }

    /// <summary>The van leaves with every delivery, and is fullest where it has gained most since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PeakLoad(ReadOnlySpan<int> places)
    {
        long delivered = 0;
        long gained = 0;
        long mostGained = 0;
        foreach (int place in places)
        {
            var visit = problem.VisitAt(place);
            delivered += visit.Deliver;
            gained += visit.Collect - visit.Deliver;
            mostGained = Math.Max(mostGained, gained);
        }

        return delivered + mostGained;
    }

    /// <summary>For a route with no strict timetable. Null if it may not have a waived one, or has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimeWaivers? WaiversOfTimetable(in Itinerary itinerary, Waiving waiving)
    {
        if (waiving == Waiving.None || _intervals.FewestWaivers(itinerary) is not { } fewest)
        {
            return null;
        }

        int stops = itinerary.Windows.Length;
        if (waiving == Waiving.Counted && stops > ShortRouteStops)
        {
            return UnavoidableWaivers(itinerary) with { Count = fewest };
        }

        return _waived.Time(itinerary, _lags.AsSpan(0, stops));
    }
}
