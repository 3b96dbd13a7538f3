using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Streets;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

public class TimetablerTests
{
    private const int Eight = 8 * 3600;

    private static string Timed(DayBuilder builder)
    {
        var day = builder.Build();
        return Text(new Timetabler(day).Schedule(day.Network.Vehicles[0], [.. Enumerable.Range(1, day.Network.Sites.Count)]));
    }

    [Fact]
    public void A_van_leaves_later_rather_than_wait() =>
        Timed(new DayBuilder().Site("A").Site("B", open: "11:00").Van()).ShouldBe("10:35 A@10:45 B@11:00 11:15");

    [Fact]
    public void A_long_wait_is_spread_over_legs_to_keep_the_limit() =>
        Timed(new DayBuilder { Rules = NoRules with { MaxWaitMinutes = 15 } }.Site("A", close: "08:10").Site("B").Site("C", open: "09:10")
            .Van())
            .ShouldBe("08:00 A@08:10 B@08:40 C@09:10 09:25");

    [Fact]
    public void A_window_narrower_than_the_gap_is_served_at_its_far_end() =>
        Timed(new DayBuilder { Rules = NoRules with { VisitGapMinutes = 60 } }.Site("A", open: "09:00", close: "09:40").Van()
            .After(Route("09:00 A@09:10 09:25")))
            .ShouldBe("09:30 A@09:40 09:55");

    [Fact]
    public void A_fresh_route_on_any_paths_is_timed_as_well_as_by_trying_every_timetable()
    {
        int waived = 0;
        for (int seed = 0; seed < 800; seed++)
        {
            var random = new Random(seed);
            var day = RandomDay.Of(seed, sites: 1 + (seed % 3), vans: 1, hours: 2);
            int[] places = [.. Enumerable.Range(1, day.Network.Sites.Count)];
            int?[] drives = [.. Drives(day, places).Select(seconds => seconds + (300 * (random.Next(4) / 3)))];
            string[] ids = ["V", .. places.Select(day.Network.IdAt), "V"];
            StreetPath[] paths = [.. drives.Select((seconds, leg) => new StreetPath(ids[leg], ids[leg + 1], 1, seconds ?? 0, ""))];
            int earliest = Eight + (300 * random.Next(3));
            var van = day.Network.Vehicles[0];

            var route = day.With(paths).Schedule(van, places, earliest, [.. Enumerable.Range(0, paths.Length)]);

            var every = new EveryTimetable(day, places, drives, earliest, Eight + 7200, 60 * van.MaxMinutes);
            waived += ShouldBeBest(every, route, seed) > 0 ? 1 : 0;
        }

        waived.ShouldBeGreaterThan(50);
    }

    [Fact]
    public void The_rest_of_a_duty_is_timed_as_well_as_by_trying_every_timetable()
    {
        int timed = 0;
        for (int seed = 0; seed < 800; seed++)
        {
            var random = new Random(seed);
            var day = RandomDay.Of(seed, sites: 3, vans: 1, hours: 3);
            int[] places = [1, 2, 3];
            bool hasLeft = seed % 2 == 0;
            int reached = Eight + (300 * random.Next(6, 12));

            // The van's other trips are out from 08:00 to 08:05 and, on some days, from 10:50 to 11:00.
            Trip Other(int number, int from, int until) => new("van-1", number, new(from), 0, [], new(until));
            bool goesOutAgain = seed % 3 == 0;
            Trip[] others = [Other(1, Eight, Eight + 300), .. goesOutAgain ? new[] { Other(3, Eight + 10_200, Eight + 10_800) } : []];
            TripStop[] stops = [.. places.Select(place => new TripStop(day.Network.IdAt(place), new(reached), []))];
            var trip = new Trip("van-1", 2, new(Eight + 900), 0, stops, default) { FixedLegs = hasLeft ? 1 : 0 };

            var retimed = new Timetabler(day).Reschedule(trip, new(Eight, others, [], [], []), Trip.NoVisits);

            int? shift = (60 * day.Network.Vehicles[0].MaxMinutes) - (goesOutAgain ? 900 : 300);
            var every = new EveryTimetable(day, places, Drives(day, places), Eight + 900, Eight + (goesOutAgain ? 9_600 : 10_800), shift)
            {
                Left = hasLeft ? (1, Eight + 900) : null,
            };
            if (hasLeft)
            {
                every.Held[0] = reached;
            }

            ShouldBeBest(every, retimed?.ToRoute(), seed);
            timed += retimed is null ? 0 : 1;
        }

        timed.ShouldBeGreaterThan(50);
    }

    private static int?[] Drives(PlanningDay day, int[] places)
    {
        var travel = day.Network.Travel;
        return [.. places.Prepend(0).Zip(places.Append(0), (from, to) => travel.HasRoad(from, to) ? travel.Seconds(from, to) : (int?)null)];
    }

    /// <returns>The best timetable's waivers.</returns>
    private static int? ShouldBeBest(EveryTimetable every, Route route, int seed)
    {
        var best = every.Best();
        (route is null).ShouldBe(best is null, $"seed {seed}");
        if (route is not null)
        {
            every.Rank([.. route.Stops.Select(stop => stop.Start.Seconds)]).ShouldBe(best, $"seed {seed}");
        }

        return best?.Waivers;
    }
}
