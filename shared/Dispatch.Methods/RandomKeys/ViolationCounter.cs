using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Methods.Days;
using Dispatch.Methods.Tours;

namespace Dispatch.Methods.RandomKeys;

/// <summary>
/// Works out <see cref="Violations"/> for all days at once, in seconds, without the plans and histories that a check builds: the
/// algorithm asks for it thousands of times a second. One thread uses it at a time.
/// </summary>
internal sealed class ViolationCounter
{
    private readonly PlanningDay[] _days;
    private readonly Network _network;
    private readonly Dictionary<Link, int> _openingStreaks;

    // By place, the clock's face at each visit, the latest last: the opening history, and then the days being counted.
    private readonly List<int>[] _visits;
    private readonly int[] _openingVisits;

    public ViolationCounter(Scenario scenario, PlanningDay[] days)
    {
        (_days, _network) = (days, scenario.Network);
        var history = scenario.OpeningHistory();
        _openingStreaks = DaysInOrder.Streaks(_network, history);
        _visits =
        [
            .. Enumerable.Range(0, _network.Places)
                .Select(place => history.Visits.GetValueOrDefault(_network.IdAt(place), []))
                .Select(visits => visits.Select(visit => visit.Seconds).Reverse().ToList()),
        ];
        _openingVisits = Array.ConvertAll(_visits, visits => visits.Count);
    }

    public long Seconds(IReadOnlyList<List<TimedRoute>> routesByDay)
    {
        var (rules, streaks, missed) = (_network.Rules, _openingStreaks, 0L);
        foreach (var (day, routes) in _days.Zip(routesByDay).Where(day => day.Second.Count > 0))
        {
            var driven = new Dictionary<Link, int>(day.Demands.Count + routes.Count);
            foreach (var (_, stops, starts) in routes)
            {
                for (int leg = 0; leg <= stops.Length; leg++)
                {
                    var link = new Link(Splice.PlaceAt(stops, leg - 1), Splice.PlaceAt(stops, leg));
                    int streak = driven[link] = streaks.GetValueOrDefault(link) + 1;
                    missed += rules.MaxLinkRepeats > 0 && streak > rules.MaxLinkRepeats ? Waiver.RepeatedLinkMissSeconds : 0;
                    missed += rules.FirstLegMissSeconds(leg, _network.Travel.Seconds(link.From, link.To));
                    missed += leg < stops.Length ? Visit(link.To, day.Clock.Reading(starts[leg]).Seconds) : 0;
                }
            }

            streaks = driven;
        }

        foreach (var (visits, opening) in _visits.Zip(_openingVisits))
        {
            visits.RemoveRange(opening, visits.Count - opening);
        }

        return missed;
    }

    private int Visit(int place, int faceSeconds)
    {
        var (visits, rules, miss) = (_visits[place], _network.Rules, 0);
        for (int past = Math.Max(0, visits.Count - rules.VisitMemory); past < visits.Count; past++)
        {
            miss = Math.Max(miss, (60 * rules.VisitGapMinutes) - Math.Abs(faceSeconds - visits[past]));
        }

        visits.Add(faceSeconds);
        return miss;
    }
}
