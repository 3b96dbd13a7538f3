using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using NodaTime;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

public class WorkingDayTests
{
    private static readonly Vehicle Van = new("van-1", 100);
    private static readonly Site A = new("A", default, Hours("08:00", "16:00"));
    private static readonly Site B = A with { Id = "B" };
    private static readonly Demand ForA = new("A", 10, 0);
    private static readonly Demand ForB = new("B", 10, 0);

    private static ClockTime At(string time) => ClockTime.Parse(time);

    private static PlanningDay Day(Vehicle van, Site site = null, Demand demand = null, params TrafficStep[] traffic) =>
        new DayBuilder { Traffic = traffic }.Site(site ?? A, demand ?? ForA).Site(B, ForB).Van(van).Build();

    private static string[] Faults(PlanningDay day, params Route[] routes) =>
        [.. PlanWalk.Of(day, routes).Faults.Select(fault => fault.Why.Code)];

    private static Route RestingAtFirstStop(string text, int minutes) => Route(text) is var route
        ? route with { Stops = [route.Stops[0] with { BreakMinutes = minutes }, .. route.Stops.Skip(1)] }
        : null;

    private static string[] Timed(PlanningDay day, params int[] places) =>
        [.. new Timetabler(day).TimeDuty(day.Network.Vehicles[0], places).RoutesOf(day, day.Network.Vehicles[0], places).Select(Text)];

    [Fact]
    public void The_checker_names_each_limit_that_a_route_breaks()
    {
        var route = Route("08:00 A@08:10 B@08:25 08:40");

        Faults(Day(Van), route).ShouldBeEmpty();
        Faults(Day(Van with { From = At("08:01") }), route).ShouldBe(["outside-crew-hours"]);
        Faults(Day(Van with { Until = At("08:39") }), route).ShouldBe(["outside-crew-hours"]);
        Faults(Day(Van with { Break = new(30, 39) }), route).ShouldBe(["no-break"]);
        Faults(Day(Van, A with { Needs = ["narrow"] }), route).ShouldBe(["unsuited-van"]);
        Faults(Day(Van with { Has = ["coin", "narrow"] }, A with { Needs = ["narrow"] }), route).ShouldBeEmpty();
        Faults(Day(Van, A with { PavementLimit = 9.99m }), route).ShouldBe(["too-early"]);
        Faults(Day(Van, A with { PavementLimit = 10 }), route).ShouldBeEmpty();
        Faults(Day(Van, demand: ForA with { From = At("08:11") }), route).ShouldBe(["outside-appointment"]);
        Faults(Day(Van, demand: ForA with { ReadyAt = At("08:01") }), route).ShouldBe(["not-yet-packed"]);
        Faults(Day(Van, traffic: new TrafficStep(At("08:35"), 1.01)), route).ShouldBe(["too-early"]);
    }

    [Fact]
    public void A_break_is_taken_at_a_shelter_or_the_vault_and_is_no_waiting()
    {
        var van = Van with { Break = new(30, 30) };
        var atShelter = RestingAtFirstStop("08:00 A@08:10 B@08:55 09:10", 30);
        var first = Route("08:00 A@08:10 08:25");

        Faults(Day(van, A with { Shelter = true }), atShelter).ShouldBeEmpty();
        PlanWalk.Of(Day(van, A with { Shelter = true }), [atShelter]).Duties.Single().WaitSeconds.ShouldBe(0);
        Faults(Day(van), atShelter).ShouldBe(["break-without-shelter"]);
        Faults(Day(Van, A with { Shelter = true }), atShelter).ShouldBe(["break-without-rule"]);
        Faults(Day(van, A with { Shelter = true }), RestingAtFirstStop("08:00 A@08:10 B@08:54 09:09", 29)).ShouldBe(["no-break"]);
        Faults(Day(van), first, Route("08:55 B@09:05 09:20") with { Trip = 2 }).ShouldBeEmpty();
        Faults(Day(van), first, Route("08:54 B@09:04 09:19") with { Trip = 2 }).ShouldBe(["no-break"]);
        Faults(Day(Van), first, Route("08:34 B@08:44 08:59") with { Trip = 2 }).ShouldBe(["no-time-to-load"]);
    }

    [Fact]
    public void A_duty_costs_its_fixed_cost_once_and_wages_between_its_trips_too()
    {
        var day = Day(Van with { Costs = new(100, 2, 60) });
        Route[] routes = [Route("08:00 A@08:10 08:25"), Route("09:00 B@09:10 09:25") with { Trip = 2 }];
        var plan = DayPlan.Of(day, routes, []);

        plan.Cost.ShouldBe(100 + (2 * 20) + 85);
        PlanChecker.Check(day, plan with { Cost = 224 }).ShouldHaveSingleItem().Why.Code.ShouldBe("wrong-cost");
    }

    [Fact]
    public void A_reload_is_part_of_the_break_and_the_van_waits_at_the_vault()
    {
        Timed(Day(Van with { Break = new(30, 40) }), 1, 0, 2).ShouldBe(["08:00 A@08:10 08:25", "08:55 B@09:05 09:20"]);
        Timed(Day(Van, B with { Id = "A" }, ForA with { From = At("09:00"), Until = At("09:00") }), 2, 0, 1)
            .ShouldBe(["08:15 B@08:25 08:40", "08:50 A@09:00 09:15"]);
    }

    [Fact]
    public void A_van_leaves_after_the_rush_hour_if_that_is_quicker() =>
        Timed(Day(Van, traffic: [new(At("07:00"), 2), new(At("09:30"), 1)]), 1).ShouldBe(["09:30 A@09:40 09:55"]);

    [Fact]
    public void Traffic_goes_by_the_weekday_and_a_step_that_names_the_day_wins()
    {
        TrafficStep[] steps = [new(At("07:00"), 2), new(At("07:00"), 3) { Weekdays = [IsoDayOfWeek.Monday] }];
        DayTraffic On(LocalDate date) => DayTraffic.On(date, new(DateTimeZone.Utc, date), steps);

        On(new(2027, 1, 4)).Arrive(7 * 3600, 100).ShouldBe((7 * 3600) + 300);
        On(new(2027, 1, 5)).Arrive((7 * 3600) - 40, 100).ShouldBe((7 * 3600) + 120);
    }

    [Fact]
    public void Leaving_later_never_arrives_earlier_and_the_latest_departure_is_in_time()
    {
        var date = new LocalDate(2027, 3, 28);
        var clock = new DayClock(DateTimeZoneProviders.Tzdb["Europe/Malta"], date);
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var steps = Enumerable.Range(0, seed % 9).Select(_ => new TrafficStep(new(60 * random.Next(240)), random.Next(4, 200) / 20.0));
            var traffic = DayTraffic.On(date, clock, [.. steps]);
            int free = random.Next(3_000);
            for (int leaves = 0; leaves < 15_000; leaves += 1 + random.Next(9))
            {
                int latest = traffic.LeaveBy(leaves, free);
                (traffic.Arrive(leaves, free) <= traffic.Arrive(leaves + 1, free)).ShouldBeTrue();
                (traffic.Arrive(latest, free) <= leaves && traffic.Arrive(latest + 1, free) > leaves).ShouldBeTrue();
            }
        }
    }

    [Fact]
    public void The_timetabler_finds_a_timetable_wherever_trying_all_on_a_grid_does()
    {
        int possible = 0;
        for (int seed = 0; seed < 900; seed++)
        {
            var day = RandomWorkingDay.Of(seed, sites: 3, vans: 1, rules: rules => rules with { VisitGapMinutes = 0, MaxWaitMinutes = 0 });
            var van = day.Network.Vehicles[0];
            int[] places = (seed % 4) switch { 0 => [1, 2, 3], 1 => [1, 0, 2], 2 => [1, 2, 0, 3], _ => [2, 1] };
            bool Holds(List<Route> routes) => PlanWalk.Of(day, routes).Faults.All(fault => fault.Kind != PlanFaultKind.Timing
                && fault.Kind != PlanFaultKind.NoRoad);

            var found = new Timetabler(day).TimeDuty(van, places)?.RoutesOf(day, van, places);

            (found is null || Holds(found)).ShouldBeTrue($"seed {seed}");
            (found is not null || !EveryDuty.Of(day, van, places).Any(Holds)).ShouldBeTrue($"seed {seed}");
            possible += found is null ? 0 : 1;
        }

        possible.ShouldBeGreaterThan(150);
    }

    [Fact]
    public void An_unserved_site_is_told_which_limit_stops_it()
    {
        string Code(PlanningDay day, params Route[] routes) => UnservedReasons.Explain(day, routes).First(left => left.Site == "A").Code;
        var narrow = A with { Needs = ["narrow"] };
        var morning = A with { Hours = Hours("08:00", "09:00") };
        var toB = Route("08:00 B@08:10 08:25");

        Code(Day(Van, narrow)).ShouldBe("no-suited-van");
        Code(Day(Van, morning, ForA with { From = At("10:00") })).ShouldBe("appointment-while-shut");
        Code(Day(Van, demand: ForA with { Until = At("08:05") })).ShouldBe("appointment-out-of-reach");
        Code(Day(Van, morning, ForA with { ReadyAt = At("08:55") })).ShouldBe("packed-too-late");
        Code(Day(Van with { From = At("10:00") }, morning)).ShouldBe("no-crew-at-its-hours");
        Code(Day(Van with { Break = new(10, 20) })).ShouldBe("too-long-without-break");
        Code(Day(Van, A with { PavementLimit = 0.01m })).ShouldBe("too-many-walks");
        Code(Day(Van, morning, traffic: new TrafficStep(At("07:00"), 7))).ShouldBe("traffic-too-heavy");
        Code(Day(Van, demand: ForA with { Deliver = 95 }), toB).ShouldBe("out-of-trips");
        Code(Day(Van with { Until = At("08:30") }), toB).ShouldBe("crews-have-no-time");
    }
}
