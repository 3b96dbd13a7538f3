using Dispatch.Api.Custody;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;

namespace Dispatch.SystemTests;

/// <summary>Who may read and resolve a case.</summary>
public sealed class ResolutionTests : OneVanDay
{
    [Theory]
    [InlineData(100_000)]
    [InlineData(125_000)]
    public void A_crew_that_reports_after_its_case_was_resolved_opens_none_for_the_same_loss(int delivered)
    {
        Cash.Confirm("A", 100_000, 45_000);
        Cash.Resolve(1).Refusal.ShouldBeNull();
        Cash.Stop(Van, "A", delivered, 45_000);

        Cash.Summary.ShouldBe(["Delivery A 25000"]);
    }

    [Fact]
    public void A_manager_is_told_no_time_of_a_case_until_the_vault_has_closed()
    {
        Discrepancy Shown() => DiscrepancyViews.Of(Cash.Day.State, new(Role.Manager, "V", "mina"), Cash.Now).Single();
        var visited = Cash.Now;
        Cash.Stop(Van, "A", 100_000, 45_000);
        (Shown().OpenedAt, Shown().Statements.Count).ShouldBe((null, 0));

        Cash.CloseVault();
        Shown().OpenedAt.ShouldBe(visited);
    }

    [Fact]
    public void Only_someone_who_was_no_party_resolves_a_case_and_only_for_what_they_saw()
    {
        Cash.Take(ReportRules.AssignCrew(Cash.Day, Van, 1, ["Omid"], Precondition.None));
        DriveHonestly();
        Cash.Confirm("A", 105_000, 45_000);
        int seen = new Handover(Cash.Day.State, Cash.Cases[0].Opened.Difference).Statements().Count;
        foreach (string party in new[] { "teller", Van, "A", "omid" })
        {
            Cash.Resolve(1, party).Refusal.Code.ShouldBe("own-case", party);
        }

        Cash.Confirm("A", 125_000, 45_000);
        Cash.Resolve(1, seen: seen).Refusal.Code.ShouldBe("stale-version");
        Cash.Resolve(1, seen: seen + 1).Refusal.ShouldBeNull();
        Cash.Resolve(1).Events.ShouldBeEmpty();
        Cash.Resolve(1, "another").Refusal.Code.ShouldBe("resolved-already");
        Cash.Resolve(2).Refusal.Code.ShouldBe("unknown-discrepancy");

        Cash.Confirm("A", 105_000, 45_000);
        Cash.Resolve(2);
        Cash.Count(Van, 45_000);
        Cash.Cases.Select(each => each.IsOpen()).ShouldBe([false, false], "the same gap again is news, and an accepted one is not");
    }
}
