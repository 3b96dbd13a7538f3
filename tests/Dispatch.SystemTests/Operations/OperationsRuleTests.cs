using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.SystemTests;

/// <summary>What follows from reports and changes, with no server.</summary>
public sealed class OperationsRuleTests
{
    private const string WaitsAtTheKerb = "08:00 A@08:10 B@10:00 10:15";
    private readonly PlanningDay _rules =
        new DayBuilder { Rules = DayBuilder.NoRules with { MaxWaitMinutes = 10 } }.Site("A").Site("B").Van().Van().Build();

    [Theory]
    [InlineData("08:00 A@08:10 B@09:50 10:05", 0)]
    [InlineData(WaitsAtTheKerb, 0)]
    [InlineData("08:00 A@08:10 B@10:01 10:16", 1)]
    public void A_greater_miss_than_was_waived_needs_an_approver_and_is_a_breach_on_the_road(string route, int worse)
    {
        var (day, trip) = (Published(WaitsAtTheKerb), TripOf(route));
        double waived = day.Plan.Waivers.ShouldHaveSingleItem().MissMinutes;
        var morning = day.Clock.InstantOf(ClockTime.At(7));

        ChangedPlan.Of(day, _rules, [trip], [], morning, lottery: null).NewWaivers.Count.ShouldBe(worse);
        ChangedPlan.Of(day, _rules, [trip with { FixedLegs = 3 }], [], morning, lottery: null).Plan.Waivers.ShouldHaveSingleItem()
            .MissMinutes.ShouldBeLessThanOrEqualTo(waived);
        day = trip.Stops.Aggregate(day, (before, stop) => Told(before, 0, new(ReportKind.Stop, stop.Start, 0) { Site = stop.Site }));
        Findings.Breaches(day, _rules, day.Log.Trips[0]).Count().ShouldBe(worse);
    }

    [Fact]
    public void An_old_version_is_stale_even_for_a_trip_that_has_not_changed()
    {
        var day = Changed(Published("08:00 A@08:10 08:25"), TripOf("08:00 B@08:10 08:25") with { Vehicle = "van-2" });
        string Refused(int? version) =>
            ReportRules.Acknowledge(day, "van-1", 1, version, day.Clock.InstantOf(ClockTime.At(8, 0))).Refusal?.Code;

        (Refused(1), Refused(2), Refused(3), Refused(null)).ShouldBe(("stale-version", null, "stale-version", null));
    }

    [Fact]
    public void A_stop_that_was_moved_and_then_reported_by_its_first_van_raises_an_alert()
    {
        var trip = TripOf("08:00 A@08:10 08:25");
        var day = Changed(
            Published("08:00 A@08:10 08:25"), trip with { Stops = [], FixedLegs = 1, Abandoned = true }, trip with { Vehicle = "van-2" });
        var made = new CrewReport(ReportKind.Stop, ClockTime.At(8, 10), 0) { Site = "A", Delivered = 10 };

        DayAlerts.Of(Told(day, 1, made)).ShouldBeEmpty();
        DayAlerts.Of(Told(day, 0, made with { Failed = "closed" })).ShouldBeEmpty();
        day = Told(day, 0, made);
        DayAlerts.Of(day).Select(alert => (alert.Kind, alert.Vehicle)).ShouldBe([("served-twice", "van-2")]);
        DayAlerts.Of(Told(day, 1, made)).ShouldHaveSingleItem().Detail.ShouldEndWith("van-2 has served the same order.");
        DayAlerts.Of(Told(day, 1, made with { Failed = "closed" })).ShouldBeEmpty();
    }

    [Fact]
    public void A_return_without_its_cash_raises_an_alert_until_it_is_corrected()
    {
        var back = new CrewReport(ReportKind.Return, ClockTime.At(8, 25), 0);
        var day = Told(Published("08:00 A@08:10 08:25"), 0, back);

        DayAlerts.Of(day).ShouldHaveSingleItem().Kind.ShouldBe("cash-not-counted");
        DayAlerts.Of(Told(day, 0, back with { Returned = day.Log.Trips[0].Plan.Load })).ShouldBeEmpty();
    }

    [Fact]
    public void A_van_that_breaks_down_on_the_road_raises_an_alert_until_its_cash_is_back()
    {
        var broken = new IncidentReported(new(IncidentKind.VanOutOfService, "", Vehicle: "van-1"), [], "");
        var atHome = Published("08:00 A@08:10 08:25");
        atHome = atHome.After(atHome.Record(broken).Events);
        var stranded = Changed(atHome, TripOf("08:00 A@08:10 08:25") with { Stops = [], FixedLegs = 1, Abandoned = true });

        DayAlerts.Of(atHome).ShouldBeEmpty();
        DayAlerts.Of(stranded).ShouldHaveSingleItem().Kind.ShouldBe("cash-not-counted");
        var back = new CrewReport(ReportKind.Return, ClockTime.At(11, 0), 0) { Returned = stranded.Log.Trips[0].Plan.Load };
        DayAlerts.Of(Told(stranded, 0, back)).ShouldBeEmpty();
    }

    [Fact]
    public void A_report_records_the_version_that_was_driven_which_may_be_old_but_must_exist()
    {
        var day = Changed(Published("08:00 A@08:10 08:25"), TripOf("08:00 B@08:10 08:25") with { Vehicle = "van-2" });
        Decision Report(int version) => ReportRules.Report(
            day, "van-1", 1, version, new(ReportKind.Departure, ClockTime.At(8, 0), 0), day.Clock.InstantOf(ClockTime.At(8, 0)));

        Report(1).Events.ShouldHaveSingleItem().ShouldBeOfType<CrewReported>().Version.ShouldBe(1);
        Report(3).Refusal.Code.ShouldBe("stale-version");
    }

    [Fact]
    public void An_acknowledgement_of_the_trip_s_own_version_outlasts_another_van_s_change_but_not_its_own()
    {
        var day = Changed(Published("08:00 A@08:10 08:25"), TripOf("08:00 B@08:10 08:25") with { Vehicle = "van-2" });
        Decision Acknowledge() => ReportRules.Acknowledge(day, "van-1", 1, null, Eight(day), tripVersion: 1);

        day.After(Acknowledge().Events).Log.Trips[0].IsAcknowledged().ShouldBeTrue();
        day = Changed(day, TripOf("08:05 A@08:15 08:30"));
        Acknowledge().Refusal.Code.ShouldBe("stale-version");
    }

    [Fact]
    public void A_report_that_must_not_overwrite_needs_a_higher_revision_and_corrections_have_a_limit()
    {
        var first = new CrewReport(ReportKind.Stop, ClockTime.At(8, 10), 0) { Site = "A", Delivered = 0 };
        var day = Told(Published("08:00 A@08:10 08:25"), 0, first);
        Decision Report(CrewReport report) => ReportRules.Report(day, "van-1", 1, null, report, Eight(day), overwrite: false);

        Report(first with { Delivered = 5 }).Refusal.Code.ShouldBe("reported-already");
        for (int revision = 1; revision <= 20; revision++)
        {
            day = day.After([Report(first with { Revision = revision }).Events.ShouldHaveSingleItem()]);
        }

        Report(first with { Revision = 21 }).Refusal.Code.ShouldBe("too-many-corrections");
        Report(first).Refusal.ShouldBeNull("a repeat is no correction");
        Report(new(ReportKind.Return, ClockTime.At(8, 25), 0)).Events.ShouldHaveSingleItem();
    }

    [Fact]
    public void A_crew_is_told_all_that_has_changed_since_it_last_acknowledged_and_sees_no_unreleased_trip()
    {
        var day = Acknowledged(Published("08:00 A@08:10 08:25"));
        day = Changed(day, TripOf("08:00 A@08:10 B@08:25 08:40"));
        day = Changed(day, TripOf("08:05 B@08:15 A@08:30 08:45"), TripOf("12:00 B@12:10 12:25") with { Number = 2 });

        var shown = CrewDays.Of(_rules.Network, day, "van-1", Eight(day));

        shown.UnreleasedTrips.ShouldBe(1);
        var changes = shown.Trips.ShouldHaveSingleItem().Changes;
        changes.Added.ShouldBe(["B"]);
        changes.Retimed.ShouldBe(["A"]);
        (changes.Reordered, changes.EarlierDepart, changes.EarlierLoad).ShouldBe((false, ClockTime.At(8, 0), _rules.DemandOf("A").Deliver));
        day = Acknowledged(day);
        CrewDays.Of(_rules.Network, day, "van-1", Eight(day)).Trips[0].Changes.ShouldBeNull();
        day = Changed(day, TripOf("08:05 A@08:15 B@08:30 08:45"));
        CrewDays.Of(_rules.Network, day, "van-1", Eight(day)).Trips[0].Changes.Reordered.ShouldBeTrue();
    }

    [Fact]
    public void A_called_off_trip_is_shown_only_to_a_crew_that_had_it()
    {
        var day = Published("08:00 A@08:10 08:25");
        var calledOff = TripOf("08:00 A@08:10 08:25") with { Stops = [] };

        CrewDays.Of(_rules.Network, Changed(day, calledOff), "van-1", Eight(day)).Trips.ShouldBeEmpty();
        var trip = CrewDays.Of(_rules.Network, Changed(Acknowledged(day), calledOff), "van-1", Eight(day)).Trips.ShouldHaveSingleItem();
        (trip.CalledOff, trip.Acknowledged, trip.Dropped.Single().Site).ShouldBe((true, false, "A"));
    }

    private static NodaTime.Instant Eight(PublishedDay day) => day.Clock.InstantOf(ClockTime.At(8, 0));

    private static PublishedDay Acknowledged(PublishedDay day) =>
        day.After(ReportRules.Acknowledge(day, "van-1", 1, null, Eight(day)).Events);

    private static PublishedDay Told(PublishedDay day, int trip, CrewReport report) =>
        day.After(day.Record(new CrewReported(day.Log.Trips[trip].Plan.Vehicle, 1, report, null)).Events);

    private static PublishedDay Changed(PublishedDay day, params Trip[] trips) => day.After(day.Record(
        ChangeRules.Propose(day, new(day.State.Version + 1, ChangeKind.Replan, "", "", default, trips, [], day.Plan, false))).Events);

    private PublishedDay Published(string route) => RepairTests.Published(_rules, [DayBuilder.Route(route)]);

    private Trip TripOf(string route) => Trip.Of(DayBuilder.Route(route), _rules.DemandOf);
}
