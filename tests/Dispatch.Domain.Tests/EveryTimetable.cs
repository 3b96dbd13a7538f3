using Dispatch.Domain.Days;

namespace Dispatch.Domain.Tests;

/// <summary>
/// The best timetable of one trip, by trying every start on the five-minute grid. It states the rules itself, from the network's
/// settings, and shares nothing with the timetabler or the walk. It knows no change of the clocks.
/// </summary>
/// <param name="drives">The seconds of each leg, the way home too; null for no road.</param>
/// <param name="shiftSeconds">How long the trip may be out.</param>
internal sealed class EveryTimetable(PlanningDay day, int[] places, int?[] drives, int earliest, int latest, int? shiftSeconds)
{
    private const int Tick = 300;

    /// <summary>By stop, the starts that are given.</summary>
    public Dictionary<int, int> Held { get; } = [];

    /// <summary>The legs that are under way or past, and the departure, once the van has left.</summary>
    public (int Legs, int Departure)? Left { get; init; }

    public (int Waivers, int MissSeconds, int WaitingSeconds)? Best() => Starts(0, earliest).Select(Rank).Min();

    /// <summary>Null if these starts break a hard limit. The van leaves just in time for the first.</summary>
    public (int Waivers, int MissSeconds, int WaitingSeconds)? Rank(int[] starts)
    {
        int first = Left?.Legs ?? 0;
        if (drives.Skip(first).Contains(null) || Held.Any(held => starts[held.Key] != held.Value))
        {
            return null;
        }

        int Ends(int stop) => starts[stop] + day.Network.Sites[places[stop] - 1].ServiceSeconds;
        int departs = Left?.Departure ?? starts[0] - drives[0].Value;
        int returns = Ends(places.Length - 1) + drives[^1].Value;
        var rules = day.Network.Rules;
        List<int> misses = [];
        int waiting = 0;
        for (int stop = first; stop < places.Length; stop++)
        {
            var site = day.Network.Sites[places[stop] - 1];
            int start = starts[stop];
            int wait = stop == 0 ? 0 : start - Ends(stop - 1) - drives[stop].Value;
            if (wait < 0 || !site.Hours.Week[0].Any(period => period.Open.Seconds <= start && start <= period.Close.Seconds))
            {
                return null;
            }

            var remembered = day.History.Visits.GetValueOrDefault(site.Id, []).Take(rules.VisitMemory);
            waiting += wait;
            misses.Add(rules.MaxWaitMinutes > 0 ? wait - (60 * rules.MaxWaitMinutes) : 0);
            misses.Add(remembered.Select(visit => (60 * rules.VisitGapMinutes) - Math.Abs(start - visit.Seconds)).DefaultIfEmpty().Max());
        }

        bool fits = (Left is not null || departs >= earliest) && returns <= latest && !(returns - departs > shiftSeconds);
        return fits ? (misses.Count(miss => miss > 0), misses.Where(miss => miss > 0).Sum(), waiting) : null;
    }

    private IEnumerable<int[]> Starts(int stop, int from)
    {
        if (stop == places.Length)
        {
            return [[]];
        }

        var choices = Held.TryGetValue(stop, out int held)
            ? [held]
            : Enumerable.Range(0, Math.Max(0, 1 + ((latest - from) / Tick))).Select(tick => from + (Tick * tick));
        return choices.SelectMany(start => Starts(stop + 1, start).Select(rest => (int[])[start, .. rest]));
    }
}
