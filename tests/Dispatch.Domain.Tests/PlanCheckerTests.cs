using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

public class PlanCheckerTests
{
    private static readonly PlanningDay Day = new DayBuilder()
        .Site("A", deliver: 60).Site("B", deliver: 10, collect: 50, close: "12:00").Van(100, maxMinutes: 120).Van(200).Build();

    private static readonly Route Sound = Route("08:00 A@08:10 B@08:25 08:40");
    private static readonly Route Reversed = Route("08:00 B@08:10 A@08:25 08:40", "van-2");

    private static string[] Faults(DayPlan plan) => [.. PlanChecker.Check(Day, plan).Select(fault => fault.ToString())];

    [Fact]
    public void A_sound_plan_has_no_fault_and_these_figures()
    {
        var plan = DayPlan.Of(Day, [Sound], []);

        Faults(plan).ShouldBeEmpty();
        (plan.Metres, plan.LossIfKnown).ShouldBe((15_000, 70));
    }

    [Theory]
    [InlineData("08:00 B@08:10 A@08:25 08:40", "van-1: carries more than its cash limit from B to A")]
    [InlineData("08:00 A@08:10 B@08:24 08:40", "van-1: is at B at 08:24:00, but cannot arrive before 08:25:00")]
    [InlineData("11:40 A@11:50 B@12:05 12:20", "van-1: serves B at 12:05:00, outside its hours")]
    [InlineData("07:59 A@08:10 B@08:25 08:40", "van-1: is out from 07:59:00 to 08:40:00, beyond the vault's hours")]
    [InlineData("08:00 A@08:10 B@10:00 10:15", "van-1: is out for 135 minutes; its shift is 120")]
    [InlineData("08:00 A@08:10 08:25", "B: has an order, but is neither served nor listed as unserved")]
    public void Each_hard_limit_is_explained(string route, string fault) => Faults(DayPlan.Of(Day, [Route(route)], [])).ShouldBe([fault]);

    [Theory]
    [InlineData("08:35 B@08:45 09:00", 2, null)]
    [InlineData("08:35 B@08:45 09:00", null, "van-1: has more than one route; give a later one a higher 'trip'")]
    [InlineData("08:34 B@08:45 09:00", 2, "van-1: leaves again at 08:34:00, with under 10 minutes to load")]
    [InlineData("08:35 B@10:00 10:15", 2, "van-1: is out for 125 minutes; its shift is 120")]
    public void A_second_trip_needs_its_number_time_to_load_and_room_in_the_shift(string second, int? trip, string? fault) =>
        Faults(DayPlan.Of(Day, [Route("08:00 A@08:10 08:25"), Route(second) with { Trip = trip }], []))
            .ShouldBe(fault is null ? [] : [fault]);

    [Fact]
    public void Unknown_and_repeated_names_are_faults()
    {
        Faults(DayPlan.Of(Day, [Sound, Reversed], [])).ShouldContain("van-2: serves A, which is already served");
        Faults(DayPlan.Of(Day, [Sound with { Vehicle = "van-9" }], [])).ShouldContain("van-9: is not in the fleet");
        Faults(DayPlan.Of(Day, [Route("08:00 X@08:10 08:25")], [])).ShouldContain("van-1: stops at X, which has no order");
    }

    [Fact]
    public void Waivers_and_figures_must_be_those_of_the_routes() =>
        Faults(DayPlan.Of(Day, [Sound], []) with { Metres = 1, Waivers = [new(SecurityRule.KerbWait)] })
            .ShouldBe(["waivers: a kerb-wait waiver is listed that no leg needs", "metres: is 1, but the routes drive 15000"]);
}
