using Dispatch.Api.Custody;
using Dispatch.Api.Operations;
using Dispatch.Domain.Days;
using Dispatch.Domain.Tests;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>One van takes 125,000 to A and 80,000 to B, and brings 45,000 back from A. There is no server.</summary>
public sealed class DiscrepancyTests
{
    private const string Van = "van-1";
    private static readonly string[] BothBags = ["A-1", "B-1"];

    private readonly PlanningDay _rules =
        new DayBuilder().Site("A", 125_000, 45_000).Site("B", 80_000).Van(500_000).Van(500_000).Build();

    private readonly CashDay _day;

    public DiscrepancyTests() => _day = new(RepairTests.Published(_rules, [DayBuilder.Route("08:00 A@08:10 B@08:30 08:50")]));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_crew_that_lowers_its_load_and_one_delivery_opens_one_case_with_or_without_a_teller(bool hasTeller)
    {
        if (hasTeller)
        {
            PackAndLoad();
        }

        _day.Depart(Van, 185_000);
        _day.Stop(Van, "A", 105_000, 45_000);
        _day.Stop(Van, "B", 80_000, 0);
        _day.Return(Van, 45_000);

        _day.Day.Log.Trips[0].Cash().Difference.ShouldBe(0, "the crew's own figures add up");
        _day.Summary.ShouldBe(["Loading van-1 20000"]);
    }

    [Fact]
    public void The_same_done_by_corrections_afterwards_is_still_one_case()
    {
        DriveHonestly();
        _day.Stop(Van, "A", 105_000, 45_000);
        _day.Depart(Van, 185_000);

        _day.Summary.ShouldBe(["Delivery A 20000"]);
    }

    [Fact]
    public void A_crew_that_corrects_its_own_count_does_not_close_its_case_and_both_figures_are_shown()
    {
        DriveHonestly(returned: 25_000, confirmed: false);
        _day.Return(Van, 45_000);

        var shown = DiscrepancyViews.Of(_day.Day.State, new(Role.Dispatcher, "V", "sara"), _day.Now).ShouldHaveSingleItem();
        (shown.Kind, shown.Amount, shown.Open, shown.Stands).ShouldBe((DiscrepancyKind.Return, 20_000, true, false));
        shown.Statements.TakeLast(2).Select(said => (said.Figures.Single().Amount, said.Corrected, said.By))
            .ShouldBe([(25_000, true, Van), (45_000, false, Van)]);

        _day.Count(Van, 25_000);
        _day.Cases.Count.ShouldBe(1, "the teller finds the same loss");
    }

    [Theory]
    [InlineData(100_000, 45_000, "A-1", "Delivery A 25000")]
    [InlineData(125_000, 0, "A-1", "Collection A 45000")]
    [InlineData(125_000, 45_000, "A-1 X-9", "Delivery A 0")]
    [InlineData(125_000, 45_000, "B-1", "Delivery A 125000")]
    public void A_short_delivery_a_missed_collection_and_a_wrong_seal_each_open_one(int given, int taken, string seals, string expected)
    {
        PackAndLoad();
        _day.Depart(Van, 205_000, BothBags);
        _day.Stop(Van, "A", given, taken, seals.Split(' '));
        _day.Confirm("A", given, taken);
        _day.Stop(Van, "B", 80_000, 0, ["B-1"]);
        _day.Return(Van, 125_000 - given + taken);
        _day.Count(Van, 125_000 - given + taken);

        _day.Summary.ShouldBe([expected]);
    }

    [Fact]
    public void With_no_teller_a_seal_that_was_never_loaded_is_strange_and_a_collected_bag_is_not()
    {
        _day.Depart(Van, 205_000, BothBags);
        _day.Stop(Van, "A", 125_000, 45_000, ["a-1", "C-7"]);
        _day.Stop(Van, "B", 80_000, 0, ["X-9"]);

        _day.Cases.ShouldHaveSingleItem().Opened.Difference.UnexpectedSeals.ShouldBe(["X-9"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stop_that_nobody_reports_is_missed_once_the_count_shows_it_and_the_crew_is_back_or_the_vault_shut(bool reportsReturn)
    {
        _day.Depart(Van, 205_000);
        _day.Stop(Van, "B", 80_000, 0);
        _day.Count(Van, 125_000);
        _day.Cases.ShouldBeEmpty();

        if (reportsReturn)
        {
            _day.Return(Van, 125_000);
        }
        else
        {
            _day.CloseVault();
        }

        _day.Summary.ShouldBe(["Delivery A 125000"]);
    }

    [Fact]
    public void What_is_delivered_short_and_not_brought_back_is_a_second_case_even_if_no_departure_is_ever_reported()
    {
        _day.Stop(Van, "A", 100_000, 45_000);
        _day.Stop(Van, "B", 80_000, 0);
        _day.Return(Van, 45_000);
        _day.CloseVault();

        _day.Summary.ShouldBe(["Delivery A 25000", "Return van-1 25000"]);
    }

    [Theory]
    [InlineData(45_000, null)]
    [InlineData(25_000, "Return van-1 20000")]
    [InlineData(125_000, "Delivery B 80000")]
    public void With_no_teller_a_crew_cannot_hide_a_loss_by_never_reporting_a_stop(int returned, string? expected)
    {
        _day.Depart(Van, 205_000);
        _day.Stop(Van, "A", 125_000, 45_000);
        _day.Return(Van, returned);
        _day.Cases.ShouldBeEmpty("the report may still come");
        _day.CloseVault();

        _day.Summary.SingleOrDefault().ShouldBe(expected);
    }

    [Fact]
    public void A_correction_that_narrows_the_gap_is_the_same_case_and_one_that_widens_it_is_not()
    {
        DriveHonestly(returned: 25_000);
        _day.Return(Van, 35_000);
        _day.Summary.ShouldBe(["Return van-1 20000"]);

        _day.Return(Van, 5_000);
        _day.Summary.ShouldBe(["Return van-1 20000", "Return van-1 40000"]);
    }

    [Theory]
    [InlineData(100_000)]
    [InlineData(125_000)]
    public void A_crew_that_reports_after_its_case_was_resolved_opens_none_for_the_same_loss(int delivered)
    {
        _day.Confirm("A", 100_000, 45_000);
        _day.Resolve(1).Refusal.ShouldBeNull();
        _day.Stop(Van, "A", delivered, 45_000);

        _day.Summary.ShouldBe(["Delivery A 25000"]);
    }

    [Fact]
    public void A_second_trip_that_is_counted_at_the_figure_of_the_first_is_no_repeat()
    {
        DriveHonestly();
        _day.Count(Van, 45_000);
        BreakDown("van-2", ClockTime.At(11));
        Replan(ClockTime.At(11), day => EmergencyRules.Post(day, _rules.Network, new(new("B", 0, 60_000), "More"), "sara"));
        _day.Now = _day.Day.ReleaseOf(_day.Day.Log.Find(Van, 2));
        _day.Depart(Van, 0, trip: 2);
        _day.Stop(Van, "B", 0, 60_000, trip: 2);
        _day.Return(Van, 60_000, trip: 2);

        _day.Count(Van, 45_000);

        _day.Summary.ShouldBe(["Return van-1 15000"]);
        _day.Count(Van, 45_000).Events.ShouldBeEmpty();
    }

    [Fact]
    public void A_manager_is_told_no_time_of_a_case_until_the_vault_has_closed()
    {
        Discrepancy Shown() => DiscrepancyViews.Of(_day.Day.State, new(Role.Manager, "V", "mina"), _day.Now).Single();
        var visited = _day.Now;
        _day.Stop(Van, "A", 100_000, 45_000);
        (Shown().OpenedAt, Shown().Statements.Count).ShouldBe((null, 0));

        _day.CloseVault();
        Shown().OpenedAt.ShouldBe(visited);
    }

    [Fact]
    public void A_branch_that_says_that_nothing_changed_hands_confirms_no_delivery()
    {
        Notice.ForWebhook("receipt-given", _day.Confirm("A", 0, 0).Events[0]).ShouldBeNull();
        Notice.ForWebhook("receipt-given", _day.Confirm("B", 80_000, 0).Events[0]).Type.ShouldBe("delivery-confirmed");
    }

    [Fact]
    public void The_rest_of_a_short_delivery_is_left_over_though_the_crew_says_nothing()
    {
        _day.Confirm("A", 100_000, 45_000);
        _day.Confirm("B", 80_000, 0);

        LeftoverRules.Of(_day.Day).Select(left => (left.Site, left.Deliver, left.Collect)).ShouldBe([("A", 25_000, 0)]);
    }

    [Fact]
    public void Only_someone_who_was_no_party_resolves_a_case_and_only_for_what_they_saw()
    {
        _day.Take(ReportRules.AssignCrew(_day.Day, Van, 1, ["Omid"], Precondition.None));
        DriveHonestly();
        _day.Confirm("A", 105_000, 45_000);
        int seen = new Handover(_day.Day.State, _day.Cases[0].Opened.Difference).Statements().Count;
        foreach (string party in new[] { "teller", Van, "A", "omid" })
        {
            _day.Resolve(1, party).Refusal.Code.ShouldBe("own-case", party);
        }

        _day.Confirm("A", 125_000, 45_000);
        _day.Resolve(1, seen: seen).Refusal.Code.ShouldBe("stale-version");
        _day.Resolve(1, seen: seen + 1).Refusal.ShouldBeNull();
        _day.Resolve(1).Events.ShouldBeEmpty();
        _day.Resolve(1, "another").Refusal.Code.ShouldBe("resolved-already");
        _day.Resolve(2).Refusal.Code.ShouldBe("unknown-discrepancy");

        _day.Confirm("A", 105_000, 45_000);
        _day.Resolve(2);
        _day.Count(Van, 45_000);
        _day.Cases.Select(each => each.IsOpen()).ShouldBe([false, false], "the same gap again is news, and an accepted one is not");
    }

    [Fact]
    public void A_dispute_opens_a_case_though_the_figures_agree_and_no_second_one_if_they_differ()
    {
        DriveHonestly(confirmed: false);
        _day.Confirm("B", 80_000, 0, "The seal was cut");
        _day.Confirm("A", 120_000, 45_000, "One bundle short");

        _day.Summary.ShouldBe(["Dispute B 0", "Delivery A 5000"]);
    }

    [Fact]
    public void A_code_confirms_once_and_a_later_correction_by_the_crew_stands_against_it()
    {
        _day.Take(ReceiptRules.IssueCode(_day.Day, "A", "123456", "salt", _day.By("A")));
        _day.Stop(Van, "B", 80_000, 0, proof: new("123456", null));
        _day.Stop(Van, "A", 125_000, 45_000, proof: new("654321", null));
        VisitReceipts.Of(_day.Day, "A").Single().WrongCode.ShouldBeTrue();
        _day.Day.State.CustodyLog().Receipts.ShouldBeEmpty();

        _day.Stop(Van, "A", 125_000, 45_000, proof: new("۱۲۳ ۴۵۶", null));
        _day.Stop(Van, "A", 125_000, 25_000, proof: new("123456", null));

        var receipt = _day.Day.State.CustodyLog().Receipts.ShouldHaveSingleItem();
        (receipt.HandedOver, receipt.Means).ShouldBe((45_000, StatementMeans.Code));
        _day.Summary.ShouldBe(["Collection A 20000"]);
        VisitReceipts.Of(_day.Day, "A").Single().Reports.ShouldAllBe(said => said.By == null, "a branch is not told its van");
    }

    [Fact]
    public void After_five_wrong_codes_no_code_confirms()
    {
        _day.Take(ReceiptRules.IssueCode(_day.Day, "A", "000006", "salt", _day.By("A")));
        for (int guess = 1; guess <= 6; guess++)
        {
            _day.Stop(Van, "A", 125_000, 45_000, proof: new($"00000{guess}", null));
        }

        _day.Day.State.CustodyLog().Receipts.ShouldBeEmpty();
    }

    [Fact]
    public void A_collected_bag_that_does_not_come_back_opens_a_case_though_the_sum_is_right()
    {
        PackAndLoad();
        _day.Stop(Van, "A", 125_000, 45_000, ["A-1"], collectedSeals: ["C-7"]);
        _day.Fail(Van, "B");
        _day.Count(Van, 125_000, ["B-1", "C-7"]);
        _day.Cases.ShouldBeEmpty();

        _day.Count(Van, 125_000, ["B-1", "C-8"]);
        var difference = _day.Cases.ShouldHaveSingleItem().Opened.Difference;
        (difference.Kind, difference.MissingSeals.Single(), difference.UnexpectedSeals.Single())
            .ShouldBe((DiscrepancyKind.Return, "C-7", "C-8"));
    }

    [Fact]
    public void A_second_trip_and_a_second_visit_need_no_number_in_any_body()
    {
        DriveHonestly();
        _day.Count(Van, 45_000);
        BreakDown("van-2", ClockTime.At(11));
        Replan(ClockTime.At(11), day => EmergencyRules.Post(day, _rules.Network, new(new("A", 30_000, 0), "More"), "sara"));
        _day.Now = _day.Day.ReleaseOf(_day.Day.Log.Find(Van, 2));
        _day.Cases.ShouldBeEmpty("a new order does not make the morning's bags wrong");

        _day.Pack("A", ("A-2", 30_000));
        _day.Load(Van, ["A-2"]);
        _day.Load(Van, BothBags).Events.ShouldBeEmpty("a repeat of the first trip's");
        _day.Depart(Van, 30_000, ["A-2"], trip: 2);
        _day.Count(Van, 45_000).Events.ShouldBeEmpty("a repeat of the first trip's");
        _day.Confirm("A", 30_000, 0);
        _day.Stop(Van, "A", 30_000, 0, ["A-2"], trip: 2);
        _day.Confirm("A", 155_000, 45_000).Events.ShouldBeEmpty("the day's totals");
        _day.Count(Van, 0);

        var custody = _day.Day.State.CustodyLog();
        custody.BagsOf("A").Select(bag => bag.Seal).ShouldBe(["A-1", "A-2"]);
        custody.Loadings.Select(loading => loading.Trip).ShouldBe([1, 2]);
        custody.Counts.Select(count => count.Trip).ShouldBe([1, 2]);
        Visits.Of(_day.Day).Where(visit => visit.Site == "A").Select(visit => visit.Receipt.Received).ShouldBe([125_000, 30_000]);
        _day.Cases.ShouldBeEmpty();
    }

    [Fact]
    public void A_van_that_breaks_down_brings_its_bags_back_and_another_takes_new_ones_with_no_case()
    {
        PackAndLoad();
        _day.Depart(Van, 205_000, BothBags);
        _day.Stop(Van, "A", 125_000, 45_000, ["A-1"]);
        BreakDown(Van, ClockTime.At(8, 20));

        _day.Now = _day.Day.ReleaseOf(_day.Day.Log.Find("van-2", 1));
        _day.Pack("B", ("B-2", 80_000));
        _day.Load("van-2", ["B-2"]);
        _day.Depart("van-2", 80_000, ["B-2"]);
        _day.Stop("van-2", "B", 80_000, 0, ["B-2"]);
        _day.Confirm("B", 80_000, 0);
        _day.Count("van-2", 0);
        _day.Count(Van, 125_000, ["B-1"]);

        _day.Day.State.CustodyLog().Counts.Count.ShouldBe(2);
        _day.Cases.ShouldBeEmpty();
    }

    [Fact]
    public void A_teller_sees_and_loads_a_van_only_from_its_release_and_no_seal_serves_two_sites()
    {
        _day.Now -= Duration.FromMinutes(1);
        _day.Pack("B", ("B-1", 80_000)).Refusal.ShouldBeNull();
        _day.Pack("A", ("b -1", 125_000)).Refusal.Code.ShouldBe("seal-in-use");
        _day.Pack("Z", ("Z-1", 1)).Refusal.Code.ShouldBe("no-demand");
        TellerDays.Of(_rules.Network, _day.Day.State, _day.Now).Vans.ShouldBeEmpty();
        _day.Load(Van, ["B-1"]).Refusal.Code.ShouldBe("not-released");
        _day.Count(Van, 0).Refusal.Code.ShouldBe("not-released");
        _day.Load("van-2", []).Refusal.Code.ShouldBe("no-route");

        _day.Now += Duration.FromMinutes(1);
        var van = TellerDays.Of(_rules.Network, _day.Day.State, _day.Now).Vans.ShouldHaveSingleItem();
        (van.Due.Single().Seal, van.Unpacked.Single()).ShouldBe(("B-1", "A"));
    }

    [Fact]
    public void A_paper_sheet_is_marked_is_taken_whole_or_not_at_all_and_makes_its_typist_a_party()
    {
        CrewReport Stop(string site, decimal delivered, decimal collected) =>
            new(ReportKind.Stop, ClockTime.At(9), 0) { Site = site, Delivered = delivered, Collected = collected };
        Decision KeyIn(params CrewReport[] reports) =>
            _day.Take(PaperSheetRules.KeyIn(_day.Day, Van, 1, reports, _day.By("sara")));
        _day.Stop(Van, "A", 125_000, 45_000);

        KeyIn(Stop("B", 70_000, 0), Stop("A", 1, 1)).Refusal.Code.ShouldBe("reported-already");
        KeyIn(Stop("B", 70_000, 0), Stop("A", 125_000, 45_000)).Events.Count.ShouldBe(1);

        _day.Day.Log.Trips[0].Reports.Select(report => (report.Site, report.Paper)).ShouldBe([("A", null), ("B", true)]);
        _day.Resolve(1, "sara").Refusal.Code.ShouldBe("own-case");
    }

    // The serial and its check digit are worked by hand: 3×(0+6+4+4+1+3+5+7+9) + (0+1+1+1+2+4+6+8) = 140.
    [Theory]
    [InlineData("006141411234567890")]
    [InlineData("(00) 0 0614141 123456789 0")]
    [InlineData("]C100006141411234567890")]
    public void An_SSCC_has_its_check_digit_and_names_its_bag_however_it_is_scanned(string scanned)
    {
        var series = new LabelSeries("V", "0614141", Issued: 123_456_788);
        var packing = _day.Take(PackingRules.Pack(_day.Day.State, "A", [new("A-1", 125_000)], null, _day.By("teller"), series));

        new SealBook(_day.Day.State.CustodyLog()).Read([scanned]).ShouldBe(["A-1"]);
        series.After((BagsPacked)packing.Events[0], CustodyLog.Empty).Issued.ShouldBe(123_456_789);
    }

    private void BreakDown(string van, ClockTime at) =>
        Replan(at, day => IncidentRules.Report(day, _rules.Network, new(IncidentKind.VanOutOfService, "", Vehicle: van), ""));

    private void Replan(ClockTime at, Func<PublishedDay, Decision> news)
    {
        _day.Now = _day.Day.Clock.InstantOf(at);
        var changing = new ChangingDay(_rules, _day.Day) { Now = _day.Now };
        changing.Replan(news(_day.Day));
        _day.Day = changing.Day;
        _day.Take(Decision.Nothing);
    }

    private void PackAndLoad()
    {
        _day.Pack("A", ("A-1", 125_000));
        _day.Pack("B", ("B-1", 80_000));
        _day.Load(Van, BothBags);
    }

    private void DriveHonestly(decimal returned = 45_000, bool confirmed = true)
    {
        PackAndLoad();
        _day.Depart(Van, 205_000, BothBags);
        _day.Stop(Van, "A", 125_000, 45_000, ["A-1"]);
        _day.Stop(Van, "B", 80_000, 0, ["B-1"]);
        if (confirmed)
        {
            _day.Confirm("A", 125_000, 45_000);
        }

        _day.Return(Van, returned);
    }
}
