using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Reports;
using Dispatch.Publishing.Reports.Experience;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>A van with two planned trips and two breaks, with no server. A link takes 10 minutes, and from 10:00 twice that.</summary>
public sealed class SecondTripTests
{
    private readonly PlanningDay _rules;
    private PublishedDay _day;

    public SecondTripTests()
    {
        var plain = new DayBuilder().Site("A").Site("B").Site("C").Build();
        var network = plain.Network with
        {
            Vehicles = [new("van-1", 100) { MaxTrips = 2, Break = new(30, 120), Costs = new(100, 1, 60) }],
            Traffic = [new(ClockTime.At(10), 2)],
        };
        _rules = new(network, plain.Date, plain.Demands, History.None);
        var first = DayBuilder.Route("08:00 A@08:10 B@09:05 09:20");
        Route[] routes =
        [
            first with { Stops = [first.Stops[0] with { BreakMinutes = 30 }, first.Stops[1]] },
            DayBuilder.Route("09:50 C@10:00 10:25") with { Trip = 2 },
        ];
        _day = RepairTests.Published(_rules, routes);
    }

    [Fact]
    public void A_duty_has_its_length_waiting_cost_and_pauses()
    {
        var duty = GetDuties.ViewOf(_rules, PlanViews.TripsOf(_day.State)).Duties.ShouldHaveSingleItem();

        (duty.Trips, duty.Minutes, duty.WaitMinutes, duty.Cost).ShouldBe((2, 145, 10, 100 + 25 + 145));
        duty.Pauses.ShouldBe(
        [
            new(1, "A", ClockTime.At(8, 15), ClockTime.At(8, 45), IsBreak: true),
            new Pause(1, null, ClockTime.At(9, 20), ClockTime.At(9, 50), IsBreak: true),
        ]);
    }

    [Fact]
    public void Each_trip_is_released_by_itself_and_the_crew_is_told_of_its_breaks()
    {
        var early = CrewDays.Of(_rules.Network, _day, "van-1", At(9, 19));

        var trip = early.Trips.ShouldHaveSingleItem();
        (early.UnreleasedTrips, trip.Reloads, trip.BreakMinutes, trip.Stops[0].BreakMinutes).ShouldBe((1, true, 30, 30));
        ReportRules.Acknowledge(_day, "van-1", 2, null, At(9, 19)).Refusal.ShouldNotBeNull();
        CrewDays.Of(_rules.Network, _day, "van-1", At(9, 20)).Trips[1].Reloads.ShouldBeNull();
        OperationsAgenda.Of(_day, _day.Log.Trips[1]).Take(2).Select(deadline => deadline.Due).ShouldBe([At(9, 20), At(9, 50)]);
    }

    [Fact]
    public void A_late_van_still_rests_and_reloads_and_so_runs_into_the_traffic()
    {
        Report(new(ReportKind.Stop, ClockTime.At(8, 40), 0) { Site = "A" });

        var trips = Whereabouts.At(_day, _rules, At(9, 0)).Trips;

        trips.Select(trip => DayBuilder.Text(trip.ToRoute())).ShouldBe(["08:00 A@08:40 B@09:25 09:40", "10:10 C@10:30 10:55"]);
        trips[0].FixedLegs.ShouldBe(1, "it has not left the shelter");
    }

    [Fact]
    public void Experience_takes_a_break_out_of_a_leg_and_leaves_out_a_leg_with_waiting()
    {
        Report(new(ReportKind.Departure, ClockTime.At(8), 0));
        Report(new(ReportKind.Stop, ClockTime.At(8, 12), 0) { Site = "A" });
        Report(new(ReportKind.Stop, ClockTime.At(9, 5), 0) { Site = "B" });
        Report(new(ReportKind.Return, ClockTime.At(9, 23), 0));
        IEnumerable<(string, int, int)> Legs() =>
            DrivenLeg.Of(_rules, _day.Log.Trips[0]).Select(leg => (leg.Site, leg.OtherSeconds / 60, leg.TookSeconds / 60));

        Legs().ShouldBe([(null, 0, 12), ("B", 0, 18)]);
        Report(new(ReportKind.Stop, ClockTime.At(8, 20), 1) { Site = "A" });
        Legs().ShouldBe([(null, 0, 20), ("A", 30, 45), ("B", 0, 18)]);
    }

    [Fact]
    public void A_stop_that_is_moved_to_a_first_trip_delays_the_second_if_that_can_wait()
    {
        var roomy = _rules.Network with { Vehicles = [new("van-1", 100) { MaxTrips = 2 }, new("van-2", 100)] };
        var rules = new PlanningDay(roomy with { Traffic = [] }, _rules.Date, _rules.Demands, History.None);
        Route[] routes =
        [
            DayBuilder.Route("08:00 A@08:10 08:25"),
            DayBuilder.Route("08:35 C@08:45 09:00") with { Trip = 2 },
            DayBuilder.Route("08:00 B@08:10 08:25", "van-2"),
        ];
        var morning = new ChangingDay(rules, RepairTests.Published(rules, routes)).Situation;

        var move = ManualMove.Apply(rules, morning, new("B", "van-1", Trip: 1, Position: 2));

        move.Changed.Where(trip => trip.Vehicle == "van-1").Select(trip => DayBuilder.Text(trip.ToRoute()))
            .ShouldBe(["08:00 A@08:10 B@08:25 08:40", "08:50 C@09:00 09:15"]);
        var homeByNine = rules.Network with { Vehicles = [roomy.Vehicles[0] with { Until = ClockTime.At(9) }, roomy.Vehicles[1]] };
        ManualMove.Apply(new(homeByNine, rules.Date, rules.Demands, History.None), morning, new("B", "van-1", Trip: 1)).Faults
            .Select(fault => fault.Code).ShouldBe(["no-time-to-load", "outside-crew-hours"]);
    }

    private Instant At(int hour, int minute) => _rules.Clock.InstantOf(ClockTime.At(hour, minute));

    private void Report(CrewReport report) => _day = _day.After(_day.Record(new CrewReported("van-1", 1, report, null)).Events);
}
