using System.Runtime.CompilerServices;
using Dispatch.Domain;

namespace Dispatch.Routing;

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

        var travel = problem.Travel;
        long metres = 0, missSeconds = 0, delivered = 0, gained = 0, mostGained = 0;
        int waivers = 0, busy = 0, here = Network.VaultPlace;
        var unavoidable = default(TimeWaivers);
        for (int leg = 0; leg <= places.Length; leg++)
        {
            int there = leg < places.Length ? places[leg] : Network.VaultPlace;
            if (!travel.HasRoad(here, there) || busy > problem.Hours.Last)
            {
                return null;
            }

            int drive = travel.Seconds(here, there);
            int tooLong = problem.Rules.FirstLegMissSeconds(leg, drive);
            int repeated = problem.ClosedFrom(here).Contains(there) ? 1 : 0;
            waivers += repeated + Math.Sign(tooLong);
            missSeconds += (repeated * Waiver.RepeatedLinkMissSeconds) + tooLong;
            metres += travel.Metres(here, there);
            busy += drive;
            if (leg < places.Length)
            {
                var visit = problem.VisitAt(there);
                (_windows[leg], _offsets[leg], here) = (visit.Windows, busy, there);
                busy += visit.ServiceSeconds;
                delivered += visit.Deliver;
                gained += visit.Collect - visit.Deliver;
                mostGained = Math.Max(mostGained, gained);
                int leastMiss = visit.Windows.LeastMissSeconds;
                unavoidable = new(unavoidable.Count + Math.Sign(leastMiss), unavoidable.MissSeconds + leastMiss);
            }
        }

        if (delivered + mostGained > van.Limit)
        {
            return null;
        }

        var itinerary = new Itinerary(
            _windows.AsSpan(0, places.Length), _offsets, problem.Hours with { Last = problem.Hours.Last - busy }, problem.MaxWaitSeconds,
            van.MaxSeconds - busy);
        bool strict = _intervals.IsPossible(itinerary);
        var times = strict ? unavoidable
            : waiving == Waiving.None || _intervals.FewestWaivers(itinerary) is not { } fewest ? null
            : waiving == Waiving.Counted && places.Length > ShortRouteStops ? unavoidable with { Count = fewest }
            : _waived.Time(itinerary, _lags.AsSpan(0, places.Length));
        return times is { } timed ? new(waivers + timed.Count, missSeconds + timed.MissSeconds, metres, strict ? 0 : 1) : null;
    }
}
