using Dispatch.Api.Audit;
using Dispatch.Domain.Tests;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Verification;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.SystemTests;

/// <summary>Histories whose chain would be whole, and whose cases are not what the statements give.</summary>
public sealed class CustodyAuditTests
{
    private readonly CashDay _day = new(RepairTests.Published(
        new DayBuilder().Site("A", 100).Van(500).Build(), [DayBuilder.Route("08:00 A@08:10 08:25")]));

    private readonly DayState _published;

    public CustodyAuditTests()
    {
        _published = _day.Day.State;
        _day.Pack("A", ("A-1", 100));
        _day.Load("van-1", ["A-1"]);
        _day.Stop("van-1", "A", 80, 0);
        _day.Stop("van-1", "A", 100, 0);
        _day.Resolve(1);
    }

    [Fact]
    public void The_history_as_it_happened_passes() => Findings(happened => happened).ShouldBeEmpty();

    [Fact]
    public void A_case_that_was_left_out_is_found_though_a_correction_has_hidden_its_difference() =>
        Findings(happened => happened is DiscrepancyOpened or DiscrepancyResolved ? null : happened)
            .ShouldHaveSingleItem().ShouldContain("no case was opened");

    [Fact]
    public void A_report_of_release_1_0_owes_no_case() => Findings(happened => happened switch
    {
        CrewReported reported => reported with { Report = reported.Report with { Stamp = null } },
        _ => null,
    }).ShouldBeEmpty();

    [Fact]
    public void A_case_with_a_smaller_amount_is_found() => Findings(happened =>
        happened is DiscrepancyOpened opened ? opened with { Difference = opened.Difference with { Amount = 2 } } : happened)
        .ShouldHaveSingleItem().ShouldContain("not the case");

    [Fact]
    public void A_resolution_by_a_party_is_found() =>
        Findings(happened => happened is DiscrepancyResolved resolved ? resolved with { Stamp = _day.By("teller") } : happened)
            .ShouldHaveSingleItem().ShouldContain("by a party");

    [Fact]
    public void A_packing_and_a_loading_that_hide_what_was_due_are_found()
    {
        Findings(happened => happened is BagsPacked packed ? packed with { Bags = [new("A-1", 90)], Ordered = 90 } : null)
            .ShouldHaveSingleItem().ShouldContain("what was ordered");
        Findings(happened => happened is VanLoaded loaded ? loaded with { Seals = [], Due = [] } : happened as BagsPacked)
            .ShouldHaveSingleItem().ShouldContain("which bags");
    }

    /// <param name="forge">Null leaves an event out.</param>
    private List<string> Findings(Func<object, object> forge)
    {
        var audit = new CustodyAudit();
        var state = _published;
        List<AuditFinding> findings = [];
        int commit = 0;
        foreach (var happened in _day.Events.Select(forge).OfType<IDayEvent>())
        {
            commit += happened is DiscrepancyOpened ? 0 : 1;
            var stored = new ChainedEvent("publishing", "V", commit, default, "", 1, _day.Now, "", $"{commit}", null, "", "", "", "", null);
            var after = DayState.Fold(state, happened);
            findings.AddRange(audit.Add(stored, happened, state, after));
            state = after;
        }

        return [.. findings.Concat(audit.Owed).Select(finding => finding.ToString())];
    }
}
