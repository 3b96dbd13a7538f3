using Dispatch.Api.Operations;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations.Decisions;

namespace Dispatch.SystemTests;

/// <summary>Van 1 calls at A and then B. Van 2 carries too little, and van 3's shift is too short for any trip.</summary>
public sealed class RefusedMoveTests
{
    private readonly PlanningDay _rules = new DayBuilder()
        .Site("A", close: "12:00").Site("B").Van().Van(cashLimit: 5).Van(maxMinutes: 15).Van().Build();

    private Situation Morning => new ChangingDay(
        _rules, RepairTests.Published(_rules, [DayBuilder.Route("08:00 A@08:10 B@08:30 08:50")])).Situation;

    [Theory]
    [InlineData("A", "van-2", "", "over-cash-limit")]
    [InlineData("A", "van-3", "", "move-over-shift")]
    [InlineData("A", "van-4", "13:00", "outside-site-hours")]
    [InlineData("A", "van-4", "08:01", "too-early")]
    [InlineData("B", "van-4", "15:55", "outside-vault-hours")]
    [InlineData("A", "van-2", "13:00", "over-cash-limit outside-site-hours")]
    public void A_refusal_names_each_limit_that_stops_the_move(string site, string van, string start, string codes) =>
        Refusal(Morning, new(site, van, Start: start is "" ? null : ClockTime.Parse(start))).ShouldBe(codes);

    [Fact]
    public void It_names_a_van_out_of_service_a_closed_link_and_a_pin()
    {
        var pinned = Morning with { Trips = ManualMove.Apply(_rules, Morning, new("A", Pinned: true)).Changed };

        Refusal(Morning with { VansOut = ["van-4"] }, new("A", "van-4")).ShouldBe("out-of-service");
        Refusal(Morning with { Roadblocks = [new("B", "A")] }, new("B", Position: 1)).ShouldBe("closed-link");
        Refusal(pinned, new("B", Position: 1)).ShouldBe("too-early pin-in-the-way");

        var freed = pinned with { Trips = ManualMove.Apply(_rules, pinned, new("A", "van-1", 1, Pinned: false)).Changed };
        Refusal(freed, new("B", Position: 1)).ShouldBeEmpty();
    }

    [Theory]
    [InlineData("A", "early", "not-yet-packed outside-crew-hours")]
    [InlineData("B", "late", "outside-appointment")]
    [InlineData("C", "late", "unsuited-van")]
    [InlineData("A", "restless", "no-break")]
    [InlineData("B", "early", "")]
    public void It_names_the_limits_of_a_working_day(string site, string van, string codes)
    {
        var allDay = DayBuilder.Hours("08:00", "16:00");
        var plain = new DayBuilder()
            .Site(new("A", default, allDay), new Demand("A", 10, 0) { ReadyAt = ClockTime.At(11) })
            .Site(new("B", default, allDay), new Demand("B", 10, 0) { From = ClockTime.At(9), Until = ClockTime.At(9, 30) })
            .Site(new("C", default, allDay) { Needs = ["narrow"] }, new Demand("C", 10, 0))
            .Build();
        Vehicle[] fleet =
        [
            new("early", 100) { Until = ClockTime.At(10) },
            new("late", 100) { From = ClockTime.At(12) },
            new("restless", 100) { Break = new(Minutes: 30, AfterMinutes: 20) },
        ];
        var rules = new PlanningDay(plain.Network with { Vehicles = fleet }, plain.Date, plain.Demands, History.None);
        var morning = new ChangingDay(rules, RepairTests.Published(rules, [])).Situation;

        string.Join(' ', ManualMove.Apply(rules, morning, new(site, van)).Faults.Select(fault => fault.Code)).ShouldBe(codes);
    }

    private string Refusal(Situation situation, Move move) =>
        string.Join(' ', ManualMove.Apply(_rules, situation, move).Faults.Select(fault => fault.Code));
}
