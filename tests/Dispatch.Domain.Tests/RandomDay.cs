using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Tests;

/// <summary>
/// Awkward days from a seed: any mix of rules, windows, breaks, missing roads, shifts and priorities. Times lie on a five-minute grid.
/// </summary>
internal static class RandomDay
{
    public static PlanningDay Of(int seed, int sites, int vans, int hours = 3, int opens = 8, string zone = "UTC", LocalDate? date = null)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        ClockTime At(int minutes) => ClockTime.At(opens, minutes);
        var day = new DayBuilder
        {
            Zone = zone,
            Date = date ?? new(2027, 1, 4),
            VaultHours = OpeningHours.Daily(At(0), At(60 * hours)),
            Rules = new()
            {
                MaxLinkRepeats = Any(0, 1, 1, 2),
                VisitGapMinutes = Any(0, 15, 30, 60),
                VisitMemory = Any(1, 1, 2),
                FirstLegs = Any(0, 1, 3),
                FirstLegMinutes = Any(0, 10, 15),
                MaxWaitMinutes = Any(0, 5, 15),
            },
        };
        decimal unit = Any(1, 1, 0.01m, 999_999_999_999.99m);
        var (collects, ranked, gaps) = (Any(true, true, false), Any(true, false), Any(0, 0, 0.1, 0.3));
        string[] ids = [.. Enumerable.Range(1, sites).Select(site => $"S{site}")];
        foreach (string id in ids)
        {
            int open = Any(0, 5 * random.Next(12 * hours)), close = open + (5 * Any(12 * hours, 12 * hours, random.Next(12)));
            OpenPeriod[] periods = random.Next(5) == 0 && close > open + 50
                ? [new(At(open), At(open + 20)), new(At(open + 50), At(close))]
                : [new(At(open), At(close))];
            day.Site(
                new(id, default, new([.. Enumerable.Repeat(periods, 7)], []), Any(0, 300, 300, 600)),
                new(id, (unit * random.Next(10)) + Any(0, 0, 0, 0.01m), collects ? unit * random.Next(10) : 0,
                    ranked ? random.Next(3) : 0));
        }

        foreach (var (from, to) in ids.Append("V").SelectMany(from => ids.Append("V").Select(to => (from, to))))
        {
            day.Link(from, to, random.NextDouble() < gaps ? null : Any(0, 5, 5, 10, 10, 15, 20, 35));
        }

        for (int van = 0; van < vans; van++)
        {
            day.Van(unit * Any(8, 15, 15, 40), Any<int?>(null, null, 15 * hours, 30 * hours));
        }

        for (int past = random.Next(3); past > 0; past--)
        {
            day.After([.. ids.OrderBy(_ => random.Next()).Chunk(3).Select(
                route => new Route("van-1", At(0), [.. route.Select(id => new RouteStop(id, At(10 * random.Next(6 * hours))))], At(0)))]);
        }

        return day.Build();
    }
}
