using Dispatch.Api.Operations;
using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Publishing;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using Dispatch.Publishing.Reports.Driven;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>On a published day whose one van is to be at B1 at 10:00 and at B2 at 11:00, and which leaves B3 out.</summary>
public sealed class OrderOutcomeTests
{
    private static readonly Network Network = Of(3).Network;

    private static readonly Demand Fifties = new("B1", 1000, 300)
    {
        Lines = [new(LineKind.Deliver, Denomination: 50, Count: 20), new(LineKind.Collect) { Amount = 300 }],
        Reference = "PO-1",
        From = ClockTime.At(9, 30),
        Until = ClockTime.At(11),
    };

    private PublishedDay _day;

    public OrderOutcomeTests()
    {
        var times = DayTimes.Of(DateTimeZone.Utc, Network.Vault, Monday);
        var closed = new DayReceived(Monday, 1, "hash", [Fifties, new("B2", 500, 0), new("B3", 70, 0)], [], times, "UTC");
        var route = new Route("van-1", ClockTime.At(9), [new("B1", ClockTime.At(10)), new("B2", ClockTime.At(11))], ClockTime.At(12));
        var plan = new DayPlan(Monday, 0, 0, [route], [new("B3", "No room")], []);
        var drawn = new PlanDrawn(Monday, Guid.Empty, 1, "", 0, false, plan, "", null, default);
        _day = PublishedDay.Of(DayState.Fold(new(closed) { Drawn = drawn }, new RoutesPublished(Monday, 1, plan, default)));
    }

    [Theory]
    [InlineData("B1", "09:29:30", -1)]
    [InlineData("B1", "11:00:00", null)]
    [InlineData("B1", "11:05:00", 5)]
    [InlineData("B2", "08:00:00", null)]
    [InlineData("B2", "11:20:00", null)]
    [InlineData("B2", "11:20:01", 21)]
    public void On_time_is_within_the_appointment_or_else_soon_after_the_planned_time(string site, string started, int? minutesLate)
    {
        Report(site, delivered: 1, ClockTime.Parse(started));

        var row = ServiceRows.Of(Monday, Network, OutcomeAt(site));

        (row.OnTime, row.MinutesLate).ShouldBe((minutesLate is null, minutesLate));
    }

    [Fact]
    public void Nothing_counts_as_served_that_nobody_has_reported()
    {
        OrderOutcome.AllOf(_day.State).Select(outcome => (outcome.Status, outcome.Moved.Deliver, outcome.Reason))
            .ShouldBe([(OrderStatus.Unreported, 0, null), (OrderStatus.Unreported, 0, null), (OrderStatus.Unserved, 0, "No room")]);

        Record(new IncidentReported(new(IncidentKind.VanOutOfService, "Puncture") { Vehicle = "van-1" }, [], "sara"));
        OutcomeAt("B1").Status.ShouldBe(OrderStatus.Unserved);
    }

    [Fact]
    public void The_site_s_own_figure_settles_the_report_and_the_remainder()
    {
        Report("B1", delivered: 1000);
        LeftAt("B1").ShouldBeNull("a short collection leaves nothing");

        Record(new ReceiptGiven("B1", 1, Received: 850, HandedOver: 0, new("mina", default)));

        CashRows.Of(Monday, Network, OutcomeAt("B1")).Select(row => (row.OrderedDeliver, row.Delivered)).ShouldBe([(1000, 850)]);
        LeftAt("B1").ShouldBe(new("B1", 150, 0, 1) { Reference = "PO-1", Lines = [new(LineKind.Deliver, Denomination: 50, Count: 3)] });
    }

    [Fact]
    public void An_emergency_for_the_rest_of_a_short_delivery_does_not_double_it()
    {
        Report("B2", delivered: 400);
        _day = _day.After(EmergencyRules.Post(_day, Network, new(new("B2", 100, 0), "The rest"), "sara").Events);

        LeftAt("B2").Deliver.ShouldBe(100);
    }

    private OrderOutcome OutcomeAt(string site) => OrderOutcome.AllOf(_day.State).Single(outcome => outcome.Order.Site == site);

    private Demand LeftAt(string site) => LeftoverRules.Of(_day).SingleOrDefault(left => left.Site == site);

    private void Report(string site, decimal delivered, ClockTime? started = null) => Record(new CrewReported(
        "van-1", 1, new(ReportKind.Stop, started ?? ClockTime.At(10), 0) { Site = site, Delivered = delivered, Collected = 0 }, null));

    private void Record(OperationsEvent happened) => _day = _day.After(_day.Record(happened).Events);
}
