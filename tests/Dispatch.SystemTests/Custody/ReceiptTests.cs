using Dispatch.Api.Custody;
using Dispatch.Api.Operations;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.SystemTests;

/// <summary>What is said of a stop besides the crew's own report: receipts, codes and paper sheets.</summary>
public sealed class ReceiptTests : OneVanDay
{
    [Fact]
    public void A_branch_that_says_that_nothing_changed_hands_confirms_no_delivery()
    {
        Notice.ForWebhook("receipt-given", Cash.Confirm("A", 0, 0).Events[0]).ShouldBeNull();
        Notice.ForWebhook("receipt-given", Cash.Confirm("B", 80_000, 0).Events[0]).Type.ShouldBe("delivery-confirmed");
    }

    [Fact]
    public void The_rest_of_a_short_delivery_is_left_over_though_the_crew_says_nothing()
    {
        Cash.Confirm("A", 100_000, 45_000);
        Cash.Confirm("B", 80_000, 0);

        LeftoverRules.Of(Cash.Day).Select(left => (left.Site, left.Deliver, left.Collect)).ShouldBe([("A", 25_000, 0)]);
    }

    [Theory]
    [InlineData(80_000, null, true)]
    [InlineData(50_000, 30_000, true)]
    [InlineData(0, 80_000, false)]
    public void What_a_branch_confirms_is_not_left_over_though_the_crew_reports_a_failure(int received, int? leftOver, bool isServed)
    {
        Cash.Fail(Van, "B");
        Cash.Confirm("B", received, 0);

        (LeftoverRules.Of(Cash.Day).SingleOrDefault()?.Deliver).ShouldBe(leftOver);
        var outcome = isServed ? VisitOutcome.Served : VisitOutcome.Failed;
        var shown = Arrivals.Of(Cash.Day.Date, "B", Cash.Day.State).Visits.Single();
        (shown.Outcome, shown.Delivered ?? 0).ShouldBe((outcome, received));
        VisitReceipts.Of(Cash.Day, "B").Single().Outcome.ShouldBe(outcome);
    }

    [Fact]
    public void A_bag_that_the_crew_skipped_at_its_departure_stays_on_its_phone()
    {
        PackAndLoad();
        Cash.Depart(Van, 205_000, ["B-1"]);

        TripCustodies.BagsOf(new(Cash.Day), Cash.Day.Log.Trips[0]).Select(bag => bag.Seal).ShouldBe(BothBags);
    }

    [Fact]
    public void A_dispute_opens_a_case_though_the_figures_agree_and_no_second_one_if_they_differ()
    {
        DriveHonestly(confirmed: false);
        Cash.Confirm("B", 80_000, 0, "The seal was cut");
        Cash.Confirm("A", 120_000, 45_000, "One bundle short");

        Cash.Summary.ShouldBe(["Dispute B 0", "Delivery A 5000"]);
    }

    [Fact]
    public void A_code_confirms_once_and_a_later_correction_by_the_crew_stands_against_it()
    {
        Cash.Take(ReceiptRules.IssueCode(Cash.Day, "A", "123456", "salt", Cash.By("A")));
        Cash.Stop(Van, "B", 80_000, 0, proof: new("123456", null));
        Cash.Stop(Van, "A", 125_000, 45_000, proof: new("654321", null));
        VisitReceipts.Of(Cash.Day, "A").Single().WrongCode.ShouldBeTrue();
        Cash.Day.State.CustodyLog().Receipts.ShouldBeEmpty();

        Cash.Stop(Van, "A", 125_000, 45_000, proof: new("۱۲۳ ۴۵۶", null));
        Cash.Stop(Van, "A", 125_000, 25_000, proof: new("123456", null));

        var receipt = Cash.Day.State.CustodyLog().Receipts.ShouldHaveSingleItem();
        (receipt.HandedOver, receipt.Means).ShouldBe((45_000, StatementMeans.Code));
        Cash.Summary.ShouldBe(["Collection A 20000"]);
        VisitReceipts.Of(Cash.Day, "A").Single().Reports.ShouldAllBe(said => said.By == null, "a branch is not told its van");
    }

    [Fact]
    public void After_five_wrong_codes_no_code_confirms()
    {
        Cash.Take(ReceiptRules.IssueCode(Cash.Day, "A", "000006", "salt", Cash.By("A")));
        for (int guess = 1; guess <= 6; guess++)
        {
            Cash.Stop(Van, "A", 125_000, 45_000, proof: new($"00000{guess}", null));
        }

        Cash.Day.State.CustodyLog().Receipts.ShouldBeEmpty();
    }

    [Fact]
    public void A_paper_sheet_is_marked_is_taken_whole_or_not_at_all_and_makes_its_typist_a_party()
    {
        CrewReport Stop(string site, decimal delivered, decimal collected) =>
            new(ReportKind.Stop, ClockTime.At(9), 0) { Site = site, Delivered = delivered, Collected = collected };
        Decision KeyIn(params CrewReport[] reports) =>
            Cash.Take(PaperSheetRules.KeyIn(Cash.Day, Van, 1, reports, Cash.By("sara")));
        Cash.Stop(Van, "A", 125_000, 45_000);

        KeyIn(Stop("B", 70_000, 0), Stop("A", 1, 1)).Refusal.Code.ShouldBe("reported-already");
        KeyIn(Stop("B", 70_000, 0), Stop("A", 125_000, 45_000)).Events.Count.ShouldBe(1);

        Cash.Day.Log.Trips[0].Reports.Select(report => (report.Site, report.Paper)).ShouldBe([("A", null), ("B", true)]);
        Cash.Resolve(1, "sara").Refusal.Code.ShouldBe("own-case");
    }
}
