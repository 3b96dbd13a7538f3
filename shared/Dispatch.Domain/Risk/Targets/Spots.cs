using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Risk.Targets;

/// <summary>One van of one plan at one spot: the watches in which a robber there would meet it, and its cash.</summary>
internal readonly record struct Meeting(int Plan, Interval Watches, double Cash);

/// <summary>A spot and a watch, and what a robber who chose them would expect to take.</summary>
internal readonly record struct SpotTake(int Spot, int Watch, double Take);

/// <summary>
/// The spots at which one robber may wait, numbered from 0, and the vans of some plans that come by each. A spot and a watch together
/// are a <i>target</i>. One thread uses it at a time.
/// </summary>
internal abstract class Spots
{
    private readonly List<Meeting> _meetings = [];

    protected Spots(PlanningDay day) => Day = day;

    public abstract Robber Robber { get; }

    public abstract int Count { get; }

    /// <summary>Every watch in which a van can be met.</summary>
    public Interval AllWatches { get; protected init; }

    protected PlanningDay Day { get; }

    /// <summary>One set for each robber who is in the day's game, whatever the weights.</summary>
    /// <param name="plans">The legs of each plan.</param>
    public static List<Spots> Of(PlanningDay day, IReadOnlyList<IReadOnlyList<TimedLeg>> plans)
    {
        List<Spots> all = [];
        if (day.Network.Rules.WatchMinutes > 0)
        {
            all.Add(new KerbSpots(day, plans));
            if (day.HasStreets)
            {
                all.Add(new StreetSpots(day, plans));
            }
        }

        all.Add(new LinkSpots(day, plans));
        return all;
    }

    /// <summary>0 where no robber can wait.</summary>
    public abstract double SuccessAt(int spot);

    /// <summary>The list is valid until the next call.</summary>
    public ReadOnlySpan<Meeting> MeetingsAt(int spot)
    {
        _meetings.Clear();
        AddMeetings(spot, _meetings);
        return CollectionsMarshal.AsSpan(_meetings);
    }

    /// <summary>By spot, the cash that is expected to come by in the whole day. No take there is higher.</summary>
    public abstract double[] DailyCash(IReadOnlyList<double> probabilities);

    /// <summary>The cash that a robber at the spot expects to meet in each of <see cref="AllWatches"/>.</summary>
    public double[] CashByWatch(int spot, double[] probabilities) => CashByWatch(MeetingsAt(spot), probabilities);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] CashByWatch(ReadOnlySpan<Meeting> meetings, double[] probabilities)
    {
        double[] cash = new double[AllWatches.Last - AllWatches.First + 2];
        foreach (var meeting in meetings)
        {
            double expected = probabilities[meeting.Plan] * meeting.Cash;
            cash[meeting.Watches.First - AllWatches.First] += expected;
            cash[meeting.Watches.Last + 1 - AllWatches.First] -= expected;
        }

        for (int watch = 1; watch < cash.Length; watch++)
        {
            cash[watch] += cash[watch - 1];
        }

        return cash[..^1];
    }

    /// <summary>The best watch at each of the spots that are worth most, the richest first.</summary>
    /// <param name="successAt">In place of <see cref="SuccessAt"/>.</param>
    public List<SpotTake> Richest(double[] probabilities, int count, Func<int, double>? successAt = null)
    {
        double[] dailyCash = DailyCash(probabilities);
        var kept = new PriorityQueue<SpotTake, double>();
        double toBeat = 0;
        foreach (int spot in Enumerable.Range(0, Count).OrderByDescending(spot => dailyCash[spot]))
        {
            if (dailyCash[spot] <= toBeat)
            {
                break;
            }

            double success = (successAt ?? SuccessAt)(spot);
            if (dailyCash[spot] * success <= toBeat)
            {
                continue;
            }

            double[] cash = CashByWatch(spot, probabilities);
            double most = cash.Max();
            kept.Enqueue(new(spot, AllWatches.First + Array.IndexOf(cash, most), most * success), most * success);
            if (kept.Count > count)
            {
                kept.Dequeue();
            }

            toBeat = kept.Count == count ? kept.Peek().Take : 0;
        }

        return [.. kept.UnorderedItems.Select(item => item.Element).OrderByDescending(best => best.Take).ThenBy(best => best.Spot)];
    }

    /// <summary>What the robber expects from the best target.</summary>
    public double Loss(double[] probabilities) => Richest(probabilities, 1) is [var best] ? best.Take : 0;

    /// <summary>The target as users see it.</summary>
    public abstract RobberTarget Describe(SpotTake take);

    protected static Interval WatchesOver(PlanningDay day, IReadOnlyList<IReadOnlyList<TimedLeg>> plans)
    {
        int first = int.MaxValue;
        int last = int.MinValue;
        foreach (var leg in plans.SelectMany(legs => legs))
        {
            first = Math.Min(first, Math.Min(leg.Leaves, leg.Starts));
            last = Math.Max(last, Math.Max(leg.Arrives, leg.Ends));
        }

        return first > last ? new(0, 0) : Watches.Of(day.Network.Rules).Meeting(first, last + 1);
    }

    protected abstract void AddMeetings(int spot, List<Meeting> meetings);

    // A watch that began before midnight meets no van that one from midnight does not.
    protected ClockTime StartOf(int watch) => Day.Clock.Reading(Math.Max(0, watch) * Watches.StepSeconds);
}
