using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

public class SchedulerTests
{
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
    public void It_agrees_with_trying_every_timetable()
    {
        int waived = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var day = RandomDay.Of(seed, sites: 1 + (seed % 3), vans: 1, hours: 2);
            int[] places = [.. Enumerable.Range(1, day.Network.Sites.Count)];

            var route = new Timetabler(day).Schedule(day.Network.Vehicles[0], places);

            var best = Starts(places.Length, 8 * 3600).Select(starts => Rank(day, WithStarts(day, starts))).Min();
            (route is null ? null : Rank(day, route)).ShouldBe(best, $"seed {seed}");
            waived += best?.Waivers > 0 ? 1 : 0;
        }

        waived.ShouldBeGreaterThan(50);
    }

    private static IEnumerable<int[]> Starts(int stops, int from) => stops == 0
        ? [[]]
        : Enumerable.Range(0, 1 + (((10 * 3600) - from) / 300)).Select(tick => from + (300 * tick))
            .SelectMany(start => Starts(stops - 1, start).Select(rest => (int[])[start, .. rest]));

    private static Route WithStarts(PlanningDay day, int[] starts) => new(
        "van-1",
        new(starts[0] - day.Network.Travel.Seconds(0, 1)),
        [.. starts.Select((start, at) => new RouteStop(day.Network.IdAt(at + 1), new(start)))],
        new(starts[^1] + day.Network.ServiceSecondsAt(starts.Length) + day.Network.Travel.Seconds(starts.Length, 0)));

    private static (int Waivers, double MissMinutes, long WaitingSeconds)? Rank(PlanningDay day, Route route) =>
        PlanWalk.Of(day, [route]) is var walk && walk.Faults.All(fault => fault.Kind == PlanFaultKind.CashLimit)
            ? (walk.Waivers.Count, walk.Waivers.Sum(waiver => waiver.MissMinutes), walk.WaitingSeconds)
            : null;
}
