using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing.Problems;

/// <summary>
/// Scores one route from scratch in whole numbers. The search's quick checks only propose; this decides. One thread at a time.
/// </summary>
internal sealed class RouteJudge(RoutingProblem problem)
{
    /// <summary>It holds the route that was judged last, and its times unless it is one plain trip.</summary>
    public DutyTimetable Timetable { get; } = new(new(problem.Traffic, problem.ReloadSeconds, problem.MaxWaitSeconds));

    /// <summary>If set, the price of a route's stays counts among its metres.</summary>
    public StayPrices? Stays { get; set; }

    /// <summary>Null if the route breaks a hard limit, or needs a waived timetable and may not have one.</summary>
    /// <param name="places">With the vault between two trips.</param>
    /// <param name="mayOverload">Whether to pass over the cash limit.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RouteScore? Judge(Van van, ReadOnlySpan<int> places, Waiving waiving, bool mayOverload = false)
    {
        if (places.IsEmpty)
        {
            return default(RouteScore);
        }

        if (!TryOutline(van, places, out var driving) || (!mayOverload && PeakLoad(places) > van.Limit))
        {
            return null;
        }

        bool lengthCounts = van.Rates.PerSecond > 0 || problem.Rules.DutySpreadMinutes > 0 || Stays is not null;
        if (Timetable.Time(waiving, lengthCounts ? TimingAim.Shortest : TimingAim.Any) is not { } timing)
        {
            return null;
        }

        return new(
            driving.Waivers + timing.Waivers.Count,
            driving.MissSeconds + timing.Waivers.MissSeconds,
            Metres: (long)(van.Rates.Of(driving.Metres, timing.Seconds) + (Stays?.CostOf(places, Timetable.Times) ?? 0) + 0.5),
            WaivedTimetables: timing.IsWaived ? 1 : 0,
            DutySeconds: timing.Seconds);
    }

    /// <summary>
    /// Fills the timetable's outline, and scores the route's links. False if a link has no road, a site needs another van, there are
    /// too many trips, or the route outlasts the vault's hours.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryOutline(Van van, ReadOnlySpan<int> places, out RouteScore score)
    {
        score = default;
        var travel = problem.Travel;
        var outline = Timetable.Outline;
        outline.Begin(van.Duty);
        long seconds = 0;
        int legOfTrip = 0;
        int here = Network.VaultPlace;
        for (int leg = 0; leg <= places.Length; leg++)
        {
            int there = leg < places.Length ? places[leg] : Network.VaultPlace;
            if (here == there || !travel.HasRoad(here, there))
            {
                return false;
            }

            int driveSeconds = travel.Seconds(here, there);
            int firstLegMissSeconds = problem.Rules.FirstLegMissSeconds(legOfTrip++, driveSeconds);
            int repeats = problem.ClosedFrom(here).Contains(there) ? 1 : 0;
            int waivers = repeats + Math.Sign(firstLegMissSeconds);
            int missSeconds = (repeats * Waiver.RepeatedLinkMissSeconds) + firstLegMissSeconds;
            score += new RouteScore(waivers, missSeconds, travel.Metres(here, there), WaivedTimetables: 0);
            seconds += driveSeconds;
            if (there == Network.VaultPlace)
            {
                outline.AddVault(driveSeconds);
                legOfTrip = 0;
            }
            else if (problem.VisitAt(there) is var visit && visit.Suits(van))
            {
                outline.AddSite(driveSeconds, visit.Windows, visit.ServiceSeconds, visit.IsShelter, visit.ReadyAt);
                seconds += visit.ServiceSeconds;
            }
            else
            {
                return false;
            }

            here = there;
        }

        return outline.Trips <= van.MaxTrips && seconds * TrafficStep.LeastFactor <= problem.Hours.Last;
    }

    /// <summary>The van leaves with every delivery of a trip, and is fullest where it has gained most since.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PeakLoad(ReadOnlySpan<int> places)
    {
        long peak = 0;
        foreach (var trip in places.Split(Network.VaultPlace))
        {
            long delivered = 0;
            long gained = 0;
            long mostGained = 0;
            foreach (int place in places[trip])
            {
                var visit = problem.VisitAt(place);
                delivered += visit.Deliver;
                gained += visit.Collect - visit.Deliver;
                mostGained = Math.Max(mostGained, gained);
            }

            peak = Math.Max(peak, delivered + mostGained);
        }

        return peak;
    }
}
