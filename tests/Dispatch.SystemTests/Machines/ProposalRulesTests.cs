using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Machines;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class ProposalRulesTests
{
    private static readonly Network Branches = Of(2).Network;
    private static readonly Site Atm = Branches.Sites[0] with { Kind = SiteKind.Atm, Capacity = 50_000, CassetteAmount = 5000 };

    private readonly IntakeInMemory _intake = new(With(Atm));

    [Fact]
    public void A_reopened_day_that_has_only_proposals_closes_at_its_cut_off_though_the_next_was_proposed_for()
    {
        Propose(Monday, 45_000);
        _intake.Close(Monday);
        Propose(Tuesday, 5000);

        _intake.Reopen(Monday);
        Propose(Monday, 45_000);

        _intake.Calendar.NextToCutOff().Date.ShouldBe(Monday);
        _intake.Close(Monday);
        _intake.Sheet(Monday).Demands().ShouldBe([new("B1", 45_000, 0)]);
        _intake.Calendar.NextToCutOff().Date.ShouldBe(Tuesday);
    }

    [Fact]
    public void An_accepted_order_lapses_when_its_machine_can_no_longer_take_it()
    {
        Propose(Monday, 45_000);
        _intake.Apply(ProposalRules.Accept(_intake.Sheet(Monday), "B1", 35_000, Precondition.None, "sara", _intake.Now));
        _intake.SetNetwork(With(Atm with { Capacity = 40_000 }));
        _intake.Sheet(Monday).Demands().ShouldBe([new("B1", 35_000, 0)]);

        Site[] changes = [Branches.Sites[0], Atm with { Capacity = null }, Atm with { CassetteAmount = 10_000 }];
        foreach (var changed in changes.Append(Atm with { Capacity = 20_000 }))
        {
            _intake.SetNetwork(With(changed));
            _intake.Sheet(Monday).Demands().ShouldBeEmpty();
        }

        Propose(Monday, 15_000);
        _intake.Sheet(Monday).Demands().ShouldBe([new("B1", 15_000, 0)]);
    }

    [Fact]
    public void A_leftover_at_a_machine_is_hidden_like_a_proposal_before_and_after_the_close()
    {
        Demand[] left = [new("B1", 45_000, 0), new("B2", 700, 0)];
        Propose(Monday, 45_000);
        _intake.Post(Monday, left[1]);
        _intake.Close(Monday);
        _intake.LeaveOver(Monday, left);
        _intake.Now = At(Tuesday, 6);

        ShouldBeHidden();
        _intake.Close(Tuesday);
        ShouldBeHidden();
        _intake.Sheet(Tuesday).For(Role.Integration, At(Tuesday, 18)).Demands().ShouldBe(left);

        void ShouldBeHidden()
        {
            var shown = _intake.Sheet(Tuesday).For(Role.Integration, _intake.Now);
            shown.Entries().Select(entry => entry.Site).ShouldBe(["B2"]);
            _intake.Sheet(Tuesday).For(Role.Dispatcher, _intake.Now).Demands().ShouldBe(left);
        }
    }

    private static Network With(Site first) =>
        new(Branches.TimeZone, Branches.Vault, [first, Branches.Sites[1]], Branches.Vehicles, Branches.Travel);

    private void Propose(LocalDate date, decimal amount)
    {
        var order = new MachineOrder(Machine.AllOf(_intake.Network)[0], amount, 1, date.PlusDays(1), 1, 50, 50);
        _intake.Apply(ProposalRules.Propose(_intake.Sheet(date), [order], ["B1"], _intake.Now));
    }
}
