using Dispatch.Api.Custody;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody.Answers;

namespace Dispatch.SystemTests;

/// <summary>Which differences open a case, and that one loss opens only one.</summary>
public sealed class DiscrepancyTests : OneVanDay
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_crew_that_lowers_its_load_and_one_delivery_opens_one_case_with_or_without_a_teller(bool hasTeller)
    {
        if (hasTeller)
        {
            PackAndLoad();
        }

        Cash.Depart(Van, 185_000);
        Cash.Stop(Van, "A", 105_000, 45_000);
        Cash.Stop(Van, "B", 80_000, 0);
        Cash.Return(Van, 45_000);

        Cash.Day.Log.Trips[0].Cash().Difference.ShouldBe(0, "the crew's own figures add up");
        Cash.Summary.ShouldBe(["Loading van-1 20000"]);
    }

    [Fact]
    public void The_same_done_by_corrections_afterwards_is_still_one_case()
    {
        DriveHonestly();
        Cash.Stop(Van, "A", 105_000, 45_000);
        Cash.Depart(Van, 185_000);

        Cash.Summary.ShouldBe(["Delivery A 20000"]);
    }

    [Fact]
    public void A_crew_that_corrects_its_own_count_does_not_close_its_case_and_both_figures_are_shown()
    {
        DriveHonestly(returned: 25_000, confirmed: false);
        Cash.Return(Van, 45_000);

        var shown = DiscrepancyViews.Of(Cash.Day.State, new(Role.Dispatcher, "V", "sara"), Cash.Now).ShouldHaveSingleItem();
        (shown.Kind, shown.Amount, shown.Open, shown.Stands).ShouldBe((DiscrepancyKind.Return, 20_000, true, false));
        shown.Statements.TakeLast(2).Select(said => (said.Figures.Single().Amount, said.Corrected, said.By))
            .ShouldBe([(25_000, true, Van), (45_000, false, Van)]);

        Cash.Count(Van, 25_000);
        Cash.Cases.Count.ShouldBe(1, "the teller finds the same loss");
    }

    [Theory]
    [InlineData(100_000, 45_000, "A-1", "Delivery A 25000")]
    [InlineData(125_000, 0, "A-1", "Collection A 45000")]
    [InlineData(125_000, 45_000, "A-1 X-9", "Delivery A 0")]
    [InlineData(125_000, 45_000, "B-1", "Delivery A 125000")]
    public void A_short_delivery_a_missed_collection_and_a_wrong_seal_each_open_one(int given, int taken, string seals, string expected)
    {
        PackAndLoad();
        Cash.Depart(Van, 205_000, BothBags);
        Cash.Stop(Van, "A", given, taken, seals.Split(' '));
        Cash.Confirm("A", given, taken);
        Cash.Stop(Van, "B", 80_000, 0, ["B-1"]);
        Cash.Return(Van, 125_000 - given + taken);
        Cash.Count(Van, 125_000 - given + taken);

        Cash.Summary.ShouldBe([expected]);
    }

    [Fact]
    public void With_no_teller_a_seal_that_was_never_loaded_is_strange_and_a_collected_bag_is_not()
    {
        Cash.Depart(Van, 205_000, BothBags);
        Cash.Stop(Van, "A", 125_000, 45_000, ["a-1", "C-7"]);
        Cash.Stop(Van, "B", 80_000, 0, ["X-9"]);

        Cash.Cases.ShouldHaveSingleItem().Opened.Difference.UnexpectedSeals.ShouldBe(["X-9"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stop_that_nobody_reports_is_missed_once_the_count_shows_it_and_the_crew_is_back_or_the_vault_shut(bool reportsReturn)
    {
        Cash.Depart(Van, 205_000);
        Cash.Stop(Van, "B", 80_000, 0);
        Cash.Count(Van, 125_000);
        Cash.Cases.ShouldBeEmpty();

        if (reportsReturn)
        {
            Cash.Return(Van, 125_000);
        }
        else
        {
            Cash.CloseVault();
        }

        Cash.Summary.ShouldBe(["Delivery A 125000"]);
    }

    [Fact]
    public void What_is_delivered_short_and_not_brought_back_is_a_second_case_even_if_no_departure_is_ever_reported()
    {
        Cash.Stop(Van, "A", 100_000, 45_000);
        Cash.Stop(Van, "B", 80_000, 0);
        Cash.Return(Van, 45_000);
        Cash.CloseVault();

        Cash.Summary.ShouldBe(["Delivery A 25000", "Return van-1 25000"]);
    }

    [Theory]
    [InlineData(45_000, null)]
    [InlineData(25_000, "Return van-1 20000")]
    [InlineData(125_000, "Delivery B 80000")]
    public void With_no_teller_a_crew_cannot_hide_a_loss_by_never_reporting_a_stop(int returned, string? expected)
    {
        Cash.Depart(Van, 205_000);
        Cash.Stop(Van, "A", 125_000, 45_000);
        Cash.Return(Van, returned);
        Cash.Cases.ShouldBeEmpty("the report may still come");
        Cash.CloseVault();

        Cash.Summary.SingleOrDefault().ShouldBe(expected);
    }

    [Fact]
    public void A_correction_that_narrows_the_gap_is_the_same_case_and_one_that_widens_it_is_not()
    {
        DriveHonestly(returned: 25_000);
        Cash.Return(Van, 35_000);
        Cash.Summary.ShouldBe(["Return van-1 20000"]);

        Cash.Return(Van, 5_000);
        Cash.Summary.ShouldBe(["Return van-1 20000", "Return van-1 40000"]);
    }

    [Fact]
    public void A_collected_bag_that_does_not_come_back_opens_a_case_though_the_sum_is_right()
    {
        PackAndLoad();
        Cash.Stop(Van, "A", 125_000, 45_000, ["A-1"], collectedSeals: ["C-7"]);
        Cash.Fail(Van, "B");
        Cash.Count(Van, 125_000, ["B-1", "C-7"]);
        Cash.Cases.ShouldBeEmpty();

        Cash.Count(Van, 125_000, ["B-1", "C-8"]);
        var difference = Cash.Cases.ShouldHaveSingleItem().Opened.Difference;
        (difference.Kind, difference.MissingSeals.Single(), difference.UnexpectedSeals.Single())
            .ShouldBe((DiscrepancyKind.Return, "C-7", "C-8"));
    }
}
