using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using Dispatch.Routing;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Gives an order of stops its cheapest times and paths at the game's prices, with the waivers that its best timetable has and no others.
/// Times are chosen for the paths and then paths for the times. One thread uses it at a time.
/// </summary>
internal sealed class RouteTimer(
    PlanningDay day, RoutingProblem problem, StayPrices stays, AmbushPrices prices, PathChooser? chooser, Random random)
{
    private const int Phases = 2;

    private readonly PricedTimetable _timetable = new(problem, stays, prices, random);
    private readonly DutyPricer _duties = new(problem, prices, random);
    private readonly RouteCheck _check = new(problem);
    private readonly Timetabler _timetabler = new(day);
    private readonly UntimedLeg[] _legs = new UntimedLeg[2 * problem.Sites.Length];
    private readonly int[] _lags = new int[2 * problem.Sites.Length];
    private readonly int[] _trialLags = new int[2 * problem.Sites.Length];
    private readonly int _waitSlots = Math.Min(PricedTimetable.MostWaitSlots, problem.MaxWaitSeconds / Slots.Seconds);

    public static Interval AnyLength { get; } = new(0, int.MaxValue);

    /// <summary>False saves asking the judge, on a day whose plans have no waiver.</summary>
    public bool MayNeedWaivers { get; init; }

    /// <summary>The lengths that a plan's duties may be given, so that it stays as fair as the rule asks, or as it is.</summary>
    public Interval FairLengths(FleetPlan routes)
    {
        if (problem.Rules.DutySpreadMinutes == 0)
        {
            return AnyLength;
        }

        var spread = routes.DrivenVans.Aggregate(DutySpread.None, (known, van) => known.With(_check.ScoreOf(van, routes[van])));
        int longestFair = spread.ShortestSeconds + (60 * problem.Rules.DutySpreadMinutes);
        return new(spread.ShortestSeconds, Math.Max(spread.LongestSeconds, longestFair));
    }

    /// <param name="places">They must keep every hard limit.</param>
    /// <param name="known">The same stops as some plan drives them, if one does. Its paths and phase are tried first.</param>
    /// <param name="findsPaths">Whether to look for new paths for the dearest legs.</param>
    /// <param name="allowedSeconds">For the duty's length. That of its best timetable must be among them.</param>
    public TimedRoute Time(int van, int[] places, TimedRoute? known, bool findsPaths, Interval allowedSeconds)
    {
        // A slower path could take the place of a long wait, and leave this plan with fewer waivers than its peers.
        if (MayNeedWaivers && _check.WaiversOf(van, places) is null)
        {
            return TimeAsTheRulesNeed(van, places);
        }

        var legs = Load(places);
        for (int index = 0; chooser is not null && index < legs.Length; index++)
        {
            Take(ref legs[index], known?.Legs[index].Path ?? chooser.Usual(legs[index].Link, legs[index].LegOfTrip));
        }

        var route = TimeFreely(van, places, known, allowedSeconds) ?? TimeAsTheRulesNeed(van, places);
        if (chooser is null || !ChoosePaths(route, findsPaths))
        {
            return route;
        }

        return TimeFreely(van, places, route, allowedSeconds) is { } other && other.Cost < route.Cost ? other : route;
    }

    /// <summary>A route of an earlier round.</summary>
    public TimedRoute Resume(int van, int[] places, RouteTimes times, IReadOnlyList<StreetPath> paths)
    {
        var legs = Load(places);
        for (int index = 0; chooser is not null && index < legs.Length; index++)
        {
            Take(ref legs[index], chooser.Resume(legs[index].Link, paths[times.Paths![index]]));
        }

        return Build(van, places, times, price: 0);
    }

    private static void Take(ref UntimedLeg leg, LaidPath path)
    {
        leg.Path = path;
        leg.DriveSeconds = path.Path.Seconds;
    }

    private static int PhaseOf(int second) => ((second % Slots.Seconds) + Slots.Seconds) % Slots.Seconds;

    // Then a later departure shifts every stop by as much, and one pass prices all departures.
    private bool IsOnePlainTrip(int van, int[] places) =>
        problem.Traffic.IsFree && problem.Vans[van].Duty.Break is null && !places.Contains(Network.VaultPlace);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<UntimedLeg> Load(int[] places)
    {
        int index = 0;
        foreach (var range in places.AsSpan().Split(Network.VaultPlace))
        {
            var trip = places.AsSpan(range);
            float cash = 0;
            foreach (int place in trip)
            {
                cash += stays.Deliver[place];
            }

            int here = Network.VaultPlace;
            for (int leg = 0; leg <= trip.Length; leg++)
            {
                int there = leg < trip.Length ? trip[leg] : Network.VaultPlace;
                float cashAfter = Math.Max(0, cash + stays.Collect[there] - stays.Deliver[there]);
                _legs[index++] = new()
                {
                    Link = new(here, there),
                    LegOfTrip = leg,
                    DriveSeconds = problem.Travel.Seconds(here, there),
                    ServiceSeconds = leg < trip.Length ? problem.VisitAt(there).ServiceSeconds : 0,
                    Cash = cash,
                    Exposed = Math.Max(cash, cashAfter),
                };
                cash = cashAfter;
                here = there;
            }
        }

        return _legs.AsSpan(0, index);
    }

    // Null if no timetable that is tried keeps every rule.
    private TimedRoute? TimeFreely(int van, int[] places, TimedRoute? known, Interval allowedSeconds)
    {
        if (IsOnePlainTrip(van, places))
        {
            return TimeBySlots(van, places, known, allowedSeconds);
        }

        var times = _duties.Cheapest(problem.Vans[van], places, _legs.AsSpan(0, places.Length + 1), allowedSeconds);
        return times is null ? null : Build(van, places, times, price: null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedRoute? TimeBySlots(int van, int[] places, TimedRoute? known, Interval allowedSeconds)
    {
        var legs = _legs.AsSpan(0, places.Length + 1);
        var waits = allowedSeconds.Within(new(0, problem.Vans[van].MaxSeconds)).Shift(-PricedTimetable.BusySeconds(legs));
        _timetable.Van = problem.Vans[van];
        float best = float.PositiveInfinity;
        for (int tried = 0; tried < Phases && waits.Last >= 0; tried++)
        {
            int phase = tried == 0 && known is not null ? PhaseOf(known.Legs[0].Leaves) : AnyPhase(legs);
            var lags = _trialLags.AsSpan(0, legs.Length);
            float? price = _timetable.Time(legs, phase, _waitSlots, best, lags);
            if (price is not null && lags[^1] - lags[0] > waits.Last)
            {
                price = _timetable.Time(legs, phase, waitSlots: 0, best, lags);
            }

            if (price is { } found && waits.Contains(lags[^1] - lags[0]))
            {
                best = found;
                lags.CopyTo(_lags);
            }
        }

        return float.IsFinite(best) ? BuildFromLags(van, places, best) : null;
    }

    // A stay meets fewest watches when it begins or ends just as one does.
    private int AnyPhase(ReadOnlySpan<UntimedLeg> legs)
    {
        int stop = random.Next(legs.Length - 1);
        int leaves = PricedTimetable.BusySeconds(legs[..(stop + 1)]);
        return PhaseOf(random.Next(2) == 0 ? -leaves : legs[stop].ServiceSeconds - leaves);
    }

    // The timetable that the rules rank first, on the quickest paths. One plain trip is moved by any number of slots that adds no waiver.
    private TimedRoute TimeAsTheRulesNeed(int van, int[] places)
    {
        var legs = Load(places);
        for (int index = 0; chooser is not null && index < legs.Length; index++)
        {
            Take(ref legs[index], chooser.Quickest(legs[index].Link));
        }

        if (!IsOnePlainTrip(van, places))
        {
            return Build(van, places, _duties.AsJudged(problem.Vans[van], places), price: null);
        }

        var times = _timetabler.TimeDuty(day.Network.Vehicles[van], places)
            ?? throw new InvalidOperationException("A route in play cannot be driven within the day's hours.");
        int leaves = times.Departs;
        for (int index = 0; index < places.Length; index++)
        {
            ref var leg = ref legs[index];
            leg.FixedWaitSeconds = times.Starts[index] - leaves - leg.DriveSeconds;
            leg.IsWaived = day.WindowsAt(places[index]).MissSeconds(times.Starts[index]) > 0;
            leaves = times.Starts[index] + leg.ServiceSeconds;
        }

        _timetable.Van = problem.Vans[van];
        float price = _timetable.Time(legs, PhaseOf(times.Departs), waitSlots: 0, float.PositiveInfinity, _lags.AsSpan(0, legs.Length))
            ?? throw new InvalidOperationException("The map's quickest paths do not take the times that the network's travel gives.");
        return BuildFromLags(van, places, price);
    }

    // Leaves the route loaded with each leg's cheapest path for its time, and says whether any is new.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChoosePaths(TimedRoute route, bool findsPaths)
    {
        var legs = Load(route.Places);
        bool changed = false;
        for (int index = 0; index < legs.Length; index++)
        {
            var best = chooser!.Cheapest(route.Legs[index], legs[index].LegOfTrip, findsPaths);
            changed |= !ReferenceEquals(best, route.Legs[index].Path);
            Take(ref legs[index], best);
        }

        return changed;
    }

    /// <param name="price">With the wages for the waiting that the lags add.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedRoute BuildFromLags(int van, int[] places, float price)
    {
        int[] starts = new int[places.Length + 1];
        int leaves = _lags[0];
        for (int index = 0; index < starts.Length; index++)
        {
            ref readonly var leg = ref _legs[index];
            int addedWait = index < places.Length ? _lags[index + 1] - _lags[index] : 0;
            starts[index] = leaves + leg.DriveSeconds + leg.FixedWaitSeconds + addedWait;
            leaves = starts[index] + leg.ServiceSeconds;
        }

        float wages = (float)(problem.Vans[van].Rates.PerSecond * (_lags[places.Length] - _lags[0]));
        return Build(van, places, new(_lags[0], starts, Paths: null), price - wages);
    }

    /// <param name="price">Of its stays and streets, if that is known.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedRoute Build(int van, int[] places, RouteTimes times, float? price)
    {
        var legs = new PricedLeg[places.Length + 1];
        long metres = 0;
        float paid = price ?? 0;
        int leaves = times.Departs;
        for (int index = 0; index < legs.Length; index++)
        {
            ref readonly var leg = ref _legs[index];
            int arrives = problem.Traffic.Arrive(leaves, leg.DriveSeconds);
            int ends = times.Starts[index] + leg.ServiceSeconds;
            legs[index] = new(leg.Link, leg.Path, leg.Cash, leg.Exposed, leaves, arrives, times.Starts[index], ends);
            metres += leg.Path?.Path.Metres ?? problem.Travel.Metres(leg.Link.From, leg.Link.To);
            paid += (leg.Cash * prices.LinkPrices.PriceOf(leg.Link)) + (price is null ? prices.TimedCostOf(legs[index]) : 0);
            leaves = ends + (times.Pauses?[index] ?? 0);
        }

        long costedMetres = (long)Math.Round(problem.Vans[van].Rates.Of(metres, times.Seconds()));
        return new(places, legs, costedMetres, costedMetres + paid);
    }
}
