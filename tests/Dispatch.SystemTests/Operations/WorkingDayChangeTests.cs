using Dispatch.Api.Operations;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.SystemTests;

/// <summary>The working day's limits once a day is published, with no server. A link takes 10 minutes and is 5 km.</summary>
public sealed class WorkingDayChangeTests
{
    private static readonly Site A = new("A", default, DayBuilder.Hours("08:00", "16:00"));

    [Fact]
    public void A_changed_day_states_its_cost()
    {
        var rules = new DayBuilder().Site("A").Site("B").Van(new Vehicle("van-1", 100) { Costs = new(100, 1, 60) }).Build();
        var day = Published(rules, DayBuilder.Route("08:00 A@08:10 B@08:25 08:40"));

        var plan = day.Report(new(IncidentKind.DemandCancelled, "", "B")).Plan;

        (plan.Cost, plan.CheapestCost).ShouldBe((100 + 10 + 25, 100 + 15 + 40));
    }

    [Fact]
    public void A_site_whose_only_suited_van_fails_is_told_what_it_needs()
    {
        var rules = new DayBuilder().Site(A with { Needs = ["narrow"] }, new Demand("A", 10, 0))
            .Van(new Vehicle("van-1", 100) { Has = ["narrow"] }).Van().Build();
        var day = Published(rules, DayBuilder.Route("08:00 A@08:10 08:25"));

        var left = day.Report(new(IncidentKind.VanOutOfService, "", Vehicle: "van-1")).Plan.Unserved.ShouldHaveSingleItem();

        left.Code.ShouldBe("no-suited-van-in-service");
        left.Reason.ShouldContain("narrow");
    }

    [Theory]
    [InlineData("09:00", "", "", "appointment-out-of-reach")]
    [InlineData("12:15", "", "", "appointment-out-of-reach")]
    [InlineData("", "15:50", "", "packed-too-late")]
    [InlineData("", "", "12:20", "no-crew-at-its-hours")]
    public void An_emergency_at_noon_names_the_limit_that_stops_it(string until, string readyAt, string crewUntil, string code)
    {
        static ClockTime? Time(string text) => text is "" ? null : ClockTime.Parse(text);
        var rules = new DayBuilder().Site("A").Van(new Vehicle("van-1", 100) { Until = Time(crewUntil) }).Build();
        var day = Published(rules, DayBuilder.Route("08:00 A@08:10 08:25"));
        day.Now = rules.Clock.InstantOf(ClockTime.At(12));
        var emergency = new Demand("A", 20, 0) { Until = Time(until), ReadyAt = Time(readyAt) };

        var change = day.Replan(EmergencyRules.Post(day.Day, rules.Network, new(emergency, ""), ""));

        change.Plan.Unserved.ShouldHaveSingleItem().Code.ShouldBe(code);
    }

    [Theory]
    [InlineData(1, 0, "A C B")]
    [InlineData(0, 60, "A B C")]
    public void A_moved_stop_takes_its_cheapest_place(double perKm, double perHour, string order)
    {
        // Between A and C it is a detour of 2 minutes more than at the end, but the van would wait there anyway.
        var rules = new DayBuilder().Site("A", close: "08:10").Site("B").Site("C", open: "10:00").Link("A", "B", 12).Link("V", "B", 60)
            .Van(new Vehicle("van-1", 100) { Costs = new(0, perKm, perHour) }).Van().Build();
        var day = Published(rules, DayBuilder.Route("08:00 A@08:10 C@10:00 10:15"), DayBuilder.Route("08:00 B@09:00 09:15", "van-2"));

        var moved = ManualMove.Apply(rules, day.Situation, new("B", "van-1")).Changed.Single(trip => trip.Vehicle == "van-1");

        string.Join(' ', moved.Stops.Select(stop => stop.Site)).ShouldBe(order);
    }

    [Fact]
    public void A_late_van_with_an_added_trip_takes_the_vaults_time_to_reload()
    {
        var plain = new DayBuilder().Site("A").Site("B").Van().Build();
        var network = plain.Network;
        var slow = network.WithPlaces(network.Vault with { ReloadMinutes = 30 }, network.Sites, network.Travel);
        var day = Published(
            new(slow, plain.Date, plain.Demands, History.None),
            DayBuilder.Route("08:00 A@08:10 08:25"),
            DayBuilder.Route("08:55 B@09:05 09:20") with { Trip = 2 });
        var late = new CrewReport(ReportKind.Stop, ClockTime.At(8, 30), 0) { Site = "A" };
        day.Day = day.Day.After(day.Day.Record(new CrewReported("van-1", 1, late, null)).Events);
        day.Now = plain.Clock.InstantOf(ClockTime.At(9));

        var second = day.Situation.Trips[1];

        (second.Depart, second.HasLeft()).ShouldBe((ClockTime.At(9, 15), false));
    }

    private static ChangingDay Published(PlanningDay rules, params Route[] routes) => new(rules, RepairTests.Published(rules, routes));
}
