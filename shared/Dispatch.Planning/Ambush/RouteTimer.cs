using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Streets;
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
    private readonly RouteCheck _check = new(problem);
    private readonly Timetabler _timetabler = new(day);
    private readonly UntimedLeg[] _legs = new UntimedLeg[problem.Sites.Length + 1];
    private readonly int[] _lags = new int[problem.Sites.Length + 1];
    private readonly int[] _trialLags = new int[problem.Sites.Length + 1];
    private readonly int _waitSlots = Math.Min(PricedTimetable.MostWaitSlots, problem.MaxWaitSeconds / Slots.Seconds);

    /// <summary>False saves asking the judge, on a day whose plans have no waiver.</summary>
    public bool MayNeedWaivers { get; init; }

    /// <param name="places">They must keep every hard limit.</param>
    /// <param name="known">The same stops as some plan drives them, if one does. Its paths and phase are tried first.</param>
    /// <param name="findsPaths">Whether to look for new paths for the dearest legs.</param>
    public TimedRoute Time(int van, int[] places, TimedRoute? known, bool findsPaths)
    {
        // A slower path could take the place of a long wait, and leave this plan with fewer waivers than its peers.
        if (MayNeedWaivers && _check.WaiversOf(van, places) is null)
        {
            return TimeAsTheRulesNeed(van, places);
        }

        var legs = Load(places);
        for (int index = 0; chooser is not null && index < legs.Length; index++)
        {
            Take(ref legs[index], known?.Legs[index].Path ?? chooser.Usual(legs[index].Link, index));
        }

        var route = TimeFreely(van, places, known) ?? TimeAsTheRulesNeed(van, places);
        if (chooser is null || !ChoosePaths(route, findsPaths))
        {
            return route;
        }

        return TimeFreely(van, places, route) is { } other && other.Cost < route.Cost ? other : route;
    }

    /// <summary>A route of an earlier round.</summary>
    public TimedRoute Resume(int[] places, RouteTimes times, IReadOnlyList<StreetPath> paths)
    {
        var legs = Load(places);
        int leaves = times.Departs;
        for (int index = 0; index < legs.Length; index++)
        {
            ref var leg = ref legs[index];
            if (chooser is not null)
            {
                Take(ref leg, chooser.Resume(leg.Link, paths[times.Paths![index]]));
            }

            leg.FixedWaitSeconds = index < places.Length ? times.Starts[index] - leaves - leg.DriveSeconds : 0;
            leaves += leg.DriveSeconds + leg.FixedWaitSeconds + leg.ServiceSeconds;
            _lags[index] = times.Departs;
        }

        return Build(places, price: 0);
    }

    private static void Take(ref UntimedLeg leg, LaidPath path)
    {
        leg.Path = path;
        leg.DriveSeconds = path.Path.Seconds;
    }

    private static int PhaseOf(int second) => ((second % Slots.Seconds) + Slots.Seconds) % Slots.Seconds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<UntimedLeg> Load(int[] places)
    {
        var legs = _legs.AsSpan(0, places.Length + 1);
        float cash = 0;
        foreach (int place in places)
        {
            cash += stays.Deliver[place];
        }

        int here = Network.VaultPlace;
        for (int index = 0; index < legs.Length; index++)
        {
            int there = index < places.Length ? places[index] : Network.VaultPlace;
            float cashAfter = Math.Max(0, cash + stays.Collect[there] - stays.Deliver[there]);
            legs[index] = new()
            {
                Link = new(here, there),
                DriveSeconds = problem.Travel.Seconds(here, there),
                ServiceSeconds = day.Network.ServiceSecondsAt(there),
                Cash = cash,
                Exposed = Math.Max(cash, cashAfter),
            };
            cash = cashAfter;
            here = there;
        }

        return legs;
    }

    // Null if no phase that is tried keeps every rule.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedRoute? TimeFreely(int van, int[] places, TimedRoute? known)
    {
        var legs = _legs.AsSpan(0, places.Length + 1);
        int spareSeconds = problem.Vans[van].MaxSeconds - PricedTimetable.BusySeconds(legs);
        float best = float.PositiveInfinity;
        for (int tried = 0; tried < Phases && spareSeconds >= 0; tried++)
        {
            int phase = tried == 0 && known is not null ? PhaseOf(known.Legs[0].Leaves) : AnyPhase(legs);
            var lags = _trialLags.AsSpan(0, legs.Length);
            float? price = _timetable.Time(legs, phase, _waitSlots, best, lags);
            if (price is not null && lags[^1] - lags[0] > spareSeconds)
            {
                price = _timetable.Time(legs, phase, waitSlots: 0, best, lags);
            }

            if (price is { } found)
            {
                best = found;
                lags.CopyTo(_lags);
            }
        }

        return float.IsFinite(best) ? Build(places, best) : null;
    }

    // A stay meets fewest watches when it begins or ends just as one does.
    private int AnyPhase(ReadOnlySpan<UntimedLeg> legs)
    {
        int stop = random.Next(legs.Length - 1);
        int leaves = PricedTimetable.BusySeconds(legs[..(stop + 1)]);
        return PhaseOf(random.Next(2) == 0 ? -leaves : legs[stop].ServiceSeconds - leaves);
    }

    // The timetable that the rules rank first, on the quickest paths, moved as a whole by any number of slots that adds no waiver.
    private TimedRoute TimeAsTheRulesNeed(int van, int[] places)
    {
        var route = _timetabler.Schedule(day.Network.Vehicles[van], places)
            ?? throw new InvalidOperationException("A route in play cannot be driven within the day's hours.");
        var legs = Load(places);
        int departs = day.Clock.Elapsed(route.Depart);
        int leaves = departs;
        for (int index = 0; index < legs.Length; index++)
        {
            ref var leg = ref legs[index];
            if (chooser is not null)
            {
                Take(ref leg, chooser.Quickest(leg.Link));
            }

            if (index < places.Length)
            {
                int starts = day.Clock.Elapsed(route.Stops[index].Start);
                leg.FixedWaitSeconds = starts - leaves - leg.DriveSeconds;
                leg.IsWaived = day.WindowsAt(places[index]).MissSeconds(starts) > 0;
                leaves = starts + leg.ServiceSeconds;
            }
        }

        float price = _timetable.Time(legs, PhaseOf(departs), waitSlots: 0, float.PositiveInfinity, _lags.AsSpan(0, legs.Length))
            ?? throw new InvalidOperationException("The map's quickest paths do not take the times that the network's travel gives.");
        return Build(places, price);
    }

    // Leaves the route loaded with each leg's cheapest path for its time, and says whether any is new.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChoosePaths(TimedRoute route, bool findsPaths)
    {
        var legs = Load(route.Places);
        bool changed = false;
        for (int index = 0; index < legs.Length; index++)
        {
            var best = chooser!.Cheapest(route.Legs[index], index, findsPaths);
            changed |= !ReferenceEquals(best, route.Legs[index].Path);
            Take(ref legs[index], best);
        }

        return changed;
    }

    /// <param name="price">Of its stays and streets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedRoute Build(int[] places, float price)
    {
        var legs = new PricedLeg[places.Length + 1];
        int metres = 0;
        int leaves = _lags[0];
        for (int index = 0; index < legs.Length; index++)
        {
            ref readonly var leg = ref _legs[index];
            int arrives = leaves + leg.DriveSeconds;
            int starts = arrives + leg.FixedWaitSeconds + (index < places.Length ? _lags[index + 1] - _lags[index] : 0);
            legs[index] = new(leg.Link, leg.Path, leg.Cash, leg.Exposed, leaves, arrives, starts, starts + leg.ServiceSeconds);
            metres += leg.Path?.Path.Metres ?? problem.Travel.Metres(leg.Link.From, leg.Link.To);
            price += leg.Cash * prices.LinkPrices.PriceOf(leg.Link);
            leaves = starts + leg.ServiceSeconds;
        }

        return new(places, legs, metres, metres + price);
    }
}
