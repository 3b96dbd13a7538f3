using System.Runtime.CompilerServices;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Finds a cheap timetable at the game's prices for a duty with reloads, breaks or traffic, where a later start does not simply shift
/// every stop. Trip by trip, it tries departures that are evenly spaced from a random start. One thread uses it at a time.
/// </summary>
internal sealed class DutyPricer(RoutingProblem problem, AmbushPrices prices, Random random)
{
    private const int FirstDepartures = 10;
    private const int LaterDepartures = 4;

    private readonly RouteJudge _judge = new(problem);

    private DutyTimetable Timetable => _judge.Timetable;

    /// <summary>Null if, on these paths, no timetable that is tried keeps every rule and has a length that is allowed.</summary>
    public RouteTimes? Cheapest(Van van, int[] places, ReadOnlySpan<UntimedLeg> legs, Interval allowedSeconds)
    {
        _judge.TryOutline(van, places, out _);
        var stops = Timetable.Outline.Stops;
        for (int leg = 0; leg < legs.Length; leg++)
        {
            stops[leg + 1].DriveSeconds = legs[leg].DriveSeconds;
        }

        if (Timetable.TimeToDrive(Waiving.None, TimingAim.Shortest) is not { } shortest)
        {
            return null;
        }

        var best = allowedSeconds.Contains(shortest.Seconds) ? (RouteTimes.Of(Timetable), CostOf(van, legs)) : (null, double.MaxValue);
        for (int at = 0; at < stops.Length - 1; at++)
        {
            if (stops[at].IsVault)
            {
                stops[at].NotBefore = TryDepartures(van, legs, at, allowedSeconds, ref best);
            }
        }

        return best.Item1;
    }

    /// <summary>The timetable by which the search judged the duty, with its waivers, on the quickest paths.</summary>
    public RouteTimes AsJudged(Van van, int[] places) =>
        _judge.TryOutline(van, places, out _) && Timetable.TimeToDrive(Waiving.Exact, TimingAim.Shortest) is not null
            ? RouteTimes.Of(Timetable)
            : throw new InvalidOperationException("A route in play cannot be driven within the day's hours.");

    /// <returns>The departure of the cheapest timetable so far, if that is one of these.</returns>
    private int TryDepartures(
        Van van, ReadOnlySpan<UntimedLeg> legs, int at, Interval allowedSeconds, ref (RouteTimes? Times, double Cost) best)
    {
        ref int notBefore = ref Timetable.Outline.Stops[at].NotBefore;
        int chosen = notBefore;
        if (Timetable.Time(Waiving.None, TimingAim.Earliest) is null)
        {
            return chosen;
        }

        int first = Timetable.Times[at].Starts;
        int last = Timetable.LatestDeparture(at);
        int step = Math.Max(Slots.Seconds, (last - first) / (at == 0 ? FirstDepartures : LaterDepartures));
        for (notBefore = first + random.Next(Math.Clamp(last - first, 0, step) + 1); notBefore <= last; notBefore += step)
        {
            if (Timetable.TimeToDrive(Waiving.None, TimingAim.Earliest) is { } timing && allowedSeconds.Contains(timing.Seconds)
                && CostOf(van, legs) is var cost && cost < best.Cost)
            {
                best = (RouteTimes.Of(Timetable), cost);
                chosen = notBefore;
            }
        }

        return chosen;
    }

    // What depends on the timetable: wages, stays and streets. Ties are broken at random, or every van would leave as early as it may.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostOf(Van van, ReadOnlySpan<UntimedLeg> legs)
    {
        var times = Timetable.Times;
        double cost = random.NextSingle() + (van.Rates.PerSecond * (times[^1].Starts - times[0].Starts));
        for (int index = 0; index < legs.Length; index++)
        {
            ref readonly var leg = ref legs[index];
            ref readonly var end = ref times[index + 1];
            int ends = end.Starts + leg.ServiceSeconds;
            cost += prices.TimedCostOf(new(leg.Link, leg.Path, leg.Cash, leg.Exposed, times[index].Leaves, end.Arrives, end.Starts, ends));
        }

        return cost;
    }
}
