using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Intake;
using Dispatch.Intake.Closing;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class ClosingRuleTests
{
    private static readonly LocalDate Wednesday = Monday.PlusDays(2);
    private static readonly LocalDate Friday = Monday.PlusDays(4);
    private static readonly Demand Order = new("B1", 100, 0);

    private readonly IntakeInMemory _intake = new(Of(2).Network);

    [Fact]
    public void A_far_day_that_nobody_posted_for_is_not_closed_even_as_a_vaults_first_or_with_a_leftover()
    {
        var far = new LocalDate(2075, 1, 7);
        _intake.Close(far).Refusal.Code.ShouldBe("too-far-ahead");

        _intake.Close(Monday);
        _intake.LeaveOver(Monday, Order);
        _intake.Close(far).Refusal.Code.ShouldBe("too-far-ahead");

        _intake.Post(far, Order);
        _intake.Close(far).Refusal.ShouldBeNull();
    }

    [Fact]
    public void The_working_days_that_a_close_would_shut_are_named()
    {
        MakeHoliday(Wednesday);
        _intake.Now = At(Monday, 7);

        _intake.Postings(Tuesday).Shuts.ShouldBeNull("Monday's cut-off has passed");
        _intake.Postings(Friday).Shuts.ShouldBe(new(Tuesday, Monday.PlusDays(3), WorkingDays: 2));
    }

    [Fact]
    public void A_reopening_opens_the_days_that_the_close_shut_and_gives_back_its_leftovers()
    {
        _intake.Close(Monday);
        _intake.LeaveOver(Monday, Order);
        _intake.Close(Friday);
        _intake.Postings(Tuesday).Status.ShouldBe(IntakeStatus.Shut);

        _intake.Reopen(Friday);

        _intake.Postings(Monday).Status.ShouldBe(IntakeStatus.Closed);
        VaultClocks.Of(_intake.Calendar, _intake.Now).OpenDay.ShouldBe(Tuesday);
        _intake.Close(Tuesday).Events.OfType<DayClosed>().Single().Demands.ShouldBe([Order]);
        _intake.Sheet(Friday).Demands().ShouldBeEmpty();
        _intake.Calendar.OpenDays.ShouldBeEmpty();
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(7, false)]
    public void A_reopened_day_takes_demands_and_closes_at_its_cut_off_if_that_is_still_to_come(int hour, bool closes)
    {
        _intake.Post(Monday, Order);
        _intake.Close(Monday);
        _intake.Now = At(Monday, hour);

        _intake.Reopen(Monday);

        _intake.Postings(Monday).Status.ShouldBe(closes ? IntakeStatus.Open : IntakeStatus.Reopened);
        _intake.Postings(Monday).ClosesAtCutOff.ShouldBe(closes);
        _intake.Post(Monday, new("B2", 5, 0)).Refusal.ShouldBeNull();
    }

    [Fact]
    public void Late_and_repeated_messages_do_not_undo_what_came_after_them()
    {
        _intake.Close(Friday);
        var granted = new ReopeningGranted("V", Friday, Closing: 1, Reopenings: 1);
        _intake.Hear(granted).Events.ShouldNotBeEmpty();

        _intake.Hear(granted).Events.ShouldBeEmpty();
        _intake.Hear(new DayReopened("V", Friday, Closing: 1)).Events.ShouldBeEmpty();
        _intake.Hear(new DayCancelled("V", Friday)).Events.ShouldBeEmpty();
        _intake.Close(Friday);
        _intake.Hear(granted).Events.ShouldBeEmpty();

        _intake.Hear(new DayCancelled("V", Friday) { Reopenings = 2 });
        _intake.Hear(new ReopeningGranted("V", Friday, Closing: 2, Reopenings: 2)).Events.ShouldBeEmpty();
        _intake.Postings(Friday).Status.ShouldBe(IntakeStatus.Closed);
    }

    [Fact]
    public void An_order_for_a_holiday_is_flagged_and_goes_with_the_next_close()
    {
        MakeHoliday(Monday.PlusDays(1));
        _intake.Post(Tuesday, Order);
        _intake.Postings(Tuesday).Warnings.ShouldBe([WhyFlagged.VaultShut("B1", Tuesday)]);
        _intake.Sheet(Wednesday).Demands().ShouldBe([Order]);

        _intake.Close(Wednesday).Events.OfType<DayClosed>().Single().Demands.ShouldBe([Order]);

        _intake.Calendar.OpenDays.ShouldBeEmpty();
        _intake.Sheet(Tuesday).Demands().ShouldBeEmpty();
        _intake.Sheet(Friday).Demands().ShouldBeEmpty();
    }

    [Fact]
    public void A_day_past_its_cut_off_with_no_demands_is_not_called_closed()
    {
        _intake.Now = At(Monday, 7);

        _intake.Postings(Monday).Status.ShouldBe(IntakeStatus.PastCutOff);
        _intake.Close(Monday).Refusal.ShouldBeNull();
    }

    private void MakeHoliday(LocalDate date)
    {
        var old = _intake.Network;
        var vault = old.Vault with { Hours = old.Vault.Hours with { Holidays = [date] } };
        _intake.SetNetwork(new(old.TimeZone, vault, old.Sites, old.Vehicles, old.Travel));
    }
}
