using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Orders;
using Dispatch.Intake;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class LeftoverTests
{
    private static readonly LocalDate Wednesday = Monday.PlusDays(2);

    private readonly IntakeInMemory _intake = new(Of(2).Network);

    public LeftoverTests() => _intake.Close(Monday);

    [Fact]
    public void Two_days_leftovers_at_one_site_add_up()
    {
        _intake.Close(Tuesday);
        _intake.LeaveOver(Monday, new Demand("B1", 100, 0, 1));
        _intake.LeaveOver(Tuesday, new Demand("B1", 20, 3, 2));

        _intake.Sheet(Wednesday).Demands().ShouldBe([new("B1", 120, 3, 2)]);
    }

    [Fact]
    public void Leftovers_keep_their_lines_and_reference_and_a_plain_one_joins_them_as_an_amount()
    {
        var fifties = new OrderLine(LineKind.Deliver, Denomination: 50, Count: 2);
        _intake.Close(Tuesday);
        _intake.LeaveOver(Monday, new Demand("B1", 100, 0, 1) { Lines = [fifties], Reference = "PO-1" });
        _intake.LeaveOver(Tuesday, new Demand("B1", 20, 0, 1));

        _intake.Sheet(Wednesday).Demands()
            .ShouldBe([new("B1", 120, 0, 1) { Lines = [fifties, new(LineKind.Deliver) { Amount = 20 }], Reference = "PO-1" }]);
    }

    [Fact]
    public void What_a_leftover_gains_after_the_next_day_has_closed_goes_to_the_day_after()
    {
        _intake.LeaveOver(Monday, new Demand("B1", 100, 0, 1));
        _intake.Close(Tuesday);
        _intake.LeaveOver(Monday, new Demand("B1", 130, 0, 1));

        _intake.Sheet(Wednesday).Demands().ShouldBe([new("B1", 30, 0, 1)]);
    }

    [Fact]
    public void A_withdrawal_declines_only_the_leftovers_that_it_saw()
    {
        _intake.LeaveOver(Monday, new Demand("B1", 100, 0, 1));
        _intake.Withdraw(Tuesday, "B1");
        _intake.Sheet(Tuesday).Demands().ShouldBeEmpty();

        _intake.LeaveOver(Monday, new Demand("B1", 100, 40, 1));

        _intake.Sheet(Tuesday).Demands().ShouldBe([new("B1", 0, 40, 1)]);
    }

    [Fact]
    public void A_leftover_that_was_declined_under_release_1_0_stays_declined()
    {
        _intake.Unposted = new("V", [], [new(Monday, 1, [new("B1", 100, 0, 1)], [])], [new(Tuesday, "B1", "B1")]);

        _intake.Close(Tuesday).Events.OfType<DayClosed>().Single().Demands.ShouldBeEmpty();
        _intake.Sheet(Wednesday).Demands().ShouldBeEmpty();
    }

    [Fact]
    public void A_standing_demand_keeps_a_missed_collection_and_a_post_that_drops_it_is_flagged()
    {
        _intake.SetStanding(new("B1", 100, 0));
        _intake.LeaveOver(Monday, new Demand("B1", 100, 40, 1));
        _intake.Sheet(Tuesday).Demands().ShouldBe([new("B1", 100, 40, 1)]);

        _intake.Post(Tuesday, new("B1", 150, 0));

        _intake.Sheet(Tuesday).Demands().ShouldBe([new("B1", 150, 0, 1)]);
        _intake.Postings(Tuesday).Warnings.ShouldBe([WhyFlagged.LeftoverReplaced("B1", Monday)]);
    }

    [Fact]
    public void A_leftover_that_is_served_after_it_was_carried_is_flagged_and_so_is_one_whose_site_has_gone()
    {
        _intake.LeaveOver(Monday, new("B1", 100, 0, 1), new("B2", 5, 0, 1));
        _intake.SetNetwork(Of(1).Network);
        _intake.Close(Tuesday);
        _intake.Postings(Tuesday).Warnings.ShouldBe([WhyFlagged.LeftoverOfRemovedSite("B2", Monday)]);

        _intake.LeaveOver(Monday);

        _intake.Postings(Tuesday).Warnings.ShouldBe([WhyFlagged.LeftoverRecalled("B1", Monday)]);
    }
}
