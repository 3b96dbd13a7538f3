using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Streets;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

public class PathTests
{
    private const int Eight = 8 * 3600;

    private static readonly StreetPath[] Paths =
    [
        new("V", "A", 7_000, 1_200, ""), new("A", "V", 4_000, 599, ""), new("V", "A", 4_000, 598, ""), new("A", "B", 6_000, 900, ""),
    ];

    private static readonly PlanningDay Day =
        new DayBuilder { Rules = NoRules with { FirstLegs = 1, FirstLegMinutes = 15, MaxWaitMinutes = 5 } }
            .Site("A", deliver: 60, collect: 5).Site("B").Van().Build();

    [Fact]
    public void A_leg_has_its_path_s_metres_and_seconds_also_for_the_rules()
    {
        var walk = PlanWalk.Of(Day.With(Paths), [By("08:00 A@08:22 08:37", 0, 1)]);

        walk.Legs.ShouldBe(
        [
            new("van-1", 0, new(new(0, 1), 0, 7_000, 1_200), 60, Eight, Eight + 1_200, Eight + 1_320, Eight + 1_620, 5),
            new("van-1", 1, new(new(1, 0), 1, 4_000, 599), 5, Eight + 1_620, Eight + 2_219, Eight + 2_220, Eight + 2_220, 5),
        ]);
        walk.Metres.ShouldBe(11_000);
        walk.Faults.ShouldBeEmpty();
        walk.Waivers.Select(waiver => (waiver.Rule, waiver.MissMinutes)).ShouldBe([(SecurityRule.FirstLegs, 5)]);
    }

    [Theory]
    [InlineData(0, "is at A at 08:10:00, but cannot arrive before 08:20:00")]
    [InlineData(1, "drives from V to A by path 1, which belongs to another link")]
    [InlineData(2, "drives from V to A by path 2, which is quicker than the quickest way")]
    [InlineData(4, "drives from V to A by path 4, which is unknown")]
    [InlineData(-1, "drives from V to A by path -1, which is unknown")]
    public void The_checker_goes_by_the_plan_s_own_paths(int path, string cause)
    {
        var plan = DayPlan.Of(Day.With(Paths), [By("08:00 A@08:10 08:25", path, null)], [new("B", "Later.")]);

        PlanChecker.Check(Day, plan).ShouldHaveSingleItem().Cause.ShouldBe(cause);
    }

    [Fact]
    public void The_timetabler_times_the_paths_and_the_departure_that_it_is_given()
    {
        var route = Day.With(Paths).Schedule(Day.Network.Vehicles[0], [1, 2], Eight + 3600, [0, 3, null]);

        Text(route).ShouldBe("09:00 A@09:20 B@09:40 09:55");
        route.Stops.Select(stop => stop.Path).Append(route.ReturnPath).ShouldBe([0, 3, null]);
    }

    [Fact]
    public void A_changed_trip_keeps_its_departure_and_the_paths_that_are_still_of_their_links()
    {
        var trip = Trip.Of(By("09:00 A@09:20 09:35", 0, 1), Day.DemandOf);
        trip = trip with { Stops = [.. trip.Stops, new("B", default, [Consignment.Of(Day.Demands[1])])] };

        var timed = new Timetabler(Day.With(Paths)).Reschedule(trip, new(0, [], [], [], []), Trip.NoVisits);

        Text(timed.ToRoute()).ShouldBe("09:00 A@09:20 B@09:35 09:50");
        Enumerable.Range(0, 3).Select(timed.PathOf).ShouldBe([0, null, null]);
    }

    private static Route By(string text, int? there, int? home)
    {
        var route = Route(text);
        return route with { Stops = [route.Stops[0] with { Path = there }], ReturnPath = home };
    }
}
