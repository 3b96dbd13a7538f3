using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Intake;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Publishing;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>Given these events, what is decided: the orders of arrival that a running system meets too rarely to test.</summary>
public sealed class OrderOfDaysTests
{
    private static readonly Network Network = Of(2).Network;

    [Fact]
    public void A_day_that_overtakes_an_earlier_closing_waits_for_it()
    {
        var book = Given(Received(Tuesday, closing: 2));
        Agenda.Due(book, At(Monday, 6)).ShouldBeEmpty();

        Agenda.Due(book.After(Received(Monday, closing: 1)), At(Monday, 6)).Select(item => (item.DueStep, item.Date))
            .ShouldBe([(DueStep.StartPlanning, Monday)]);
    }

    [Fact]
    public void A_closing_that_comes_after_the_cancellation_is_counted_and_holds_up_no_later_day()
    {
        var cancelled = new DayCalledOff(Monday, "Snow", "dispatcher");
        var book = Given(Received(Monday, 1), cancelled, Received(Tuesday, 3));

        var decided = PlanningRules.Receive(book, DayState.Fold(new(Received(Monday, 1)), cancelled), Received(Monday, 2));

        decided.Events.ShouldBe([new LateClosingIgnored(Monday, 2)]);
        Agenda.Due(book.After(decided.Events[0]), At(Monday, 6)).Select(item => (item.DueStep, item.Date))
            .ShouldBe([(DueStep.StartPlanning, Tuesday)]);
    }

    [Theory]
    [InlineData(2, false, 1)]
    [InlineData(1, false, 0)]
    [InlineData(2, true, 0)]
    public void Only_the_rejection_of_a_days_latest_closing_opens_it_and_never_after_its_cancellation(
        int rejected, bool dropped, int events)
    {
        var calendar = Calendar.Fold(null, "V", new NetworkSet("hash", "UTC", Network.Vault, 2, 3));
        var sheet = new DemandSheet(calendar, Network, Monday, [], UnpostedDemands.None("V"));

        ClosingRules.OpenRejected(sheet, rejected, new LatestClosing("V/2027-01-04", 2, 0, [], dropped), At(Monday, 6))
            .Events.Count.ShouldBe(events);
    }

    [Fact]
    public void A_networks_history_is_taken_once_and_never_over_what_was_published()
    {
        PastDay[] given = [new(Monday.PlusDays(-2), []), new(Monday.PlusDays(-1), []), new(Tuesday, [])];

        var imported = PlanningRules.Import(Given(), given, Monday);

        imported.Days.ShouldBe(given[..2]);
        PlanningRules.Import(Given(imported), given, Monday).ShouldBeNull();
    }

    [Fact]
    public void The_state_of_a_vault_is_no_larger_after_ten_years_than_after_ten_weeks()
    {
        int Bytes(int days) => System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(
            Given([.. Enumerable.Range(0, days).SelectMany(Day)]), DomainJson.Options).Length;
        static object[] Day(int number)
        {
            var date = Monday.PlusDays(number);
            Route route = new("van-1", ClockTime.At(8), [new($"B{1 + (number % 2)}", ClockTime.At(9))], ClockTime.At(10));
            return
            [
                Received(date, number + 1) with { Demands = [new(route.Stops[0].Site, 100, 0)] },
                new RoutesPublished(date, 1, new DayPlan(date, 0, 0, [route], [], []), default),
                new DrawRevealed(date, Guid.Empty, "secret"),
            ];
        }

        // By then 8 days are open to reports and each site has its 30 visits, so only the count of closings gains digits.
        Bytes(3650).ShouldBe(Bytes(70) + 2);
    }

    [Theory]
    [InlineData(null, 4, 7)]
    [InlineData(6, 4, 6)]
    [InlineData(18, 3, 18)]
    public void The_cut_off_is_an_hour_before_opening_or_as_set_and_an_evenings_is_the_day_before(int? setHour, int day, int hour)
    {
        var vault = Network.Vault with { CutOff = setHour is { } set ? ClockTime.At(set) : null };

        DayTimes.Of(DateTimeZone.Utc, vault, Monday).CutOff.ShouldBe(At(new LocalDate(2027, 1, day), hour));
    }

    private static VaultBook Given(params object[] events) =>
        events.Aggregate(new VaultBook("V"), (book, happened) => book.After(happened));

    private static DayReceived Received(LocalDate date, int closing) =>
        new(date, closing, "hash", [], [], DayTimes.Of(DateTimeZone.Utc, Network.Vault, date), "UTC");
}
