using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using VisitOutcome = Dispatch.Api.Operations.VisitOutcome;

namespace Dispatch.SystemTests;

/// <summary>What branch A is told of a day that has one van calling at 08:10, with no server.</summary>
public sealed class ArrivalTests
{
    private readonly ChangingDay _day;

    public ArrivalTests()
    {
        var rules = new DayBuilder().Site("A").Site("B").Van().Van().Build();
        _day = new(rules, RepairTests.Published(rules, [DayBuilder.Route("08:00 A@08:10 B@08:30 08:50")]));
    }

    private IReadOnlyList<SiteVisitView> Visits => Arrivals.Of(_day.Day.Date, "A", _day.Day.State).Visits;

    [Fact]
    public void A_visit_is_expected_until_it_is_reported_and_follows_each_correction()
    {
        var expected = new SiteVisitView(ClockTime.At(8), ClockTime.At(10), VisitOutcome.Expected);
        Visits.ShouldBe([expected]);

        Report(new(ReportKind.Stop, null, 0) { Site = "A", Failed = "Shut" });
        Visits.ShouldBe([expected with { Outcome = VisitOutcome.Failed }]);

        Report(new(ReportKind.Stop, ClockTime.At(8, 12), 1) { Site = "A", Delivered = 9, Collected = 2 });
        Visits.ShouldBe([expected with { Outcome = VisitOutcome.Served, Delivered = 9, Collected = 2 }]);
    }

    [Fact]
    public void A_second_visit_has_its_own_window_and_a_corrected_emergency_is_still_one_visit()
    {
        Report(new(ReportKind.Stop, ClockTime.At(8, 10), 0) { Site = "A", Delivered = 10 });
        _day.Now = _day.Day.Clock.InstantOf(ClockTime.At(12));
        foreach (int deliver in new[] { 5, 7 })
        {
            _day.Replan(EmergencyRules.Post(_day.Day, _day.Rules.Network, new(new("A", deliver, 0), "More"), "sara"));
        }

        Visits.Select(visit => (visit.From, visit.Outcome))
            .ShouldBe([(ClockTime.At(8), VisitOutcome.Served), (ClockTime.At(12), VisitOutcome.Expected)]);
    }

    [Theory]
    [InlineData(7, 0)]
    [InlineData(8, 5)]
    public void A_visit_is_cancelled_once_whether_or_not_its_van_has_left_and_a_move_cancels_nothing(int hour, int minute)
    {
        _day.Report(new(IncidentKind.VanOutOfService, "A flat tyre", Vehicle: "van-1"));
        Visits.ShouldHaveSingleItem().Outcome.ShouldBe(VisitOutcome.Expected);

        _day.Now = _day.Day.Clock.InstantOf(ClockTime.At(hour, minute));
        _day.Report(new(IncidentKind.DemandCancelled, "Not needed", Site: "A"));
        Visits.ShouldHaveSingleItem().Outcome.ShouldBe(VisitOutcome.Cancelled);
    }

    [Fact]
    public void A_day_that_is_cancelled_says_so_whether_or_not_it_was_published()
    {
        var unpublished = new DayState(_day.Day.State.Closed, DayStatus.Cancelled);
        _day.Replan(ChangeRules.Cancel(_day.Day, version: null, "A storm", "sara"));

        Visits.ShouldHaveSingleItem().Outcome.ShouldBe(VisitOutcome.Cancelled);
        new[] { unpublished, _day.Day.State }.ShouldAllBe(state => Arrivals.Of(state.Date, "A", state).DayCancelled == true);
    }

    private void Report(CrewReport report) => _day.Day = _day.Day.After(_day.Day.Record(new CrewReported("van-1", 1, report, null)).Events);
}
