using Dispatch.Domain.Time;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>Packing, loading and counting.</summary>
public sealed class TellerTests : OneVanDay
{
    [Fact]
    public void A_second_trip_that_is_counted_at_the_figure_of_the_first_is_no_repeat()
    {
        DriveHonestly();
        Cash.Count(Van, 45_000);
        BreakDown("van-2", ClockTime.At(11));
        Replan(ClockTime.At(11), day => EmergencyRules.Post(day, Rules.Network, new(new("B", 0, 60_000), "More"), "sara"));
        Cash.Now = Cash.Day.ReleaseOf(Cash.Day.Log.Find(Van, 2));
        Cash.Depart(Van, 0, trip: 2);
        Cash.Stop(Van, "B", 0, 60_000, trip: 2);
        Cash.Return(Van, 60_000, trip: 2);

        Cash.Count(Van, 45_000);

        Cash.Summary.ShouldBe(["Return van-1 15000"]);
        Cash.Count(Van, 45_000).Events.ShouldBeEmpty();
    }

    [Fact]
    public void A_second_trip_and_a_second_visit_need_no_number_in_any_body()
    {
        DriveHonestly();
        Cash.Count(Van, 45_000);
        BreakDown("van-2", ClockTime.At(11));
        Replan(ClockTime.At(11), day => EmergencyRules.Post(day, Rules.Network, new(new("A", 30_000, 0), "More"), "sara"));
        Cash.Now = Cash.Day.ReleaseOf(Cash.Day.Log.Find(Van, 2));
        Cash.Cases.ShouldBeEmpty("a new order does not make the morning's bags wrong");

        Cash.Pack("A", ("A-2", 30_000));
        Cash.Load(Van, ["A-2"]);
        Cash.Load(Van, BothBags).Events.ShouldBeEmpty("a repeat of the first trip's");
        Cash.Depart(Van, 30_000, ["A-2"], trip: 2);
        Cash.Count(Van, 45_000).Events.ShouldBeEmpty("a repeat of the first trip's");
        Cash.Confirm("A", 30_000, 0);
        Cash.Stop(Van, "A", 30_000, 0, ["A-2"], trip: 2);
        Cash.Confirm("A", 155_000, 45_000).Events.ShouldBeEmpty("the day's totals");
        Cash.Count(Van, 0);

        var custody = Cash.Day.State.CustodyLog();
        custody.BagsOf("A").Select(bag => bag.Seal).ShouldBe(["A-1", "A-2"]);
        custody.Loadings.Select(loading => loading.Trip).ShouldBe([1, 2]);
        custody.Counts.Select(count => count.Trip).ShouldBe([1, 2]);
        Visits.Of(Cash.Day).Where(visit => visit.Site == "A").Select(visit => visit.Receipt.Received).ShouldBe([125_000, 30_000]);
        Cash.Cases.ShouldBeEmpty();
    }

    [Fact]
    public void A_van_that_breaks_down_brings_its_bags_back_and_another_takes_new_ones_with_no_case()
    {
        PackAndLoad();
        Cash.Depart(Van, 205_000, BothBags);
        Cash.Stop(Van, "A", 125_000, 45_000, ["A-1"]);
        BreakDown(Van, ClockTime.At(8, 20));

        Cash.Now = Cash.Day.ReleaseOf(Cash.Day.Log.Find("van-2", 1));
        Cash.Pack("B", ("B-2", 80_000));
        Cash.Load("van-2", ["B-2"]);
        Cash.Depart("van-2", 80_000, ["B-2"]);
        Cash.Stop("van-2", "B", 80_000, 0, ["B-2"]);
        Cash.Confirm("B", 80_000, 0);
        Cash.Count("van-2", 0);
        Cash.Count(Van, 125_000, ["B-1"]);

        Cash.Day.State.CustodyLog().Counts.Count.ShouldBe(2);
        Cash.Cases.ShouldBeEmpty();
    }

    [Fact]
    public void A_teller_sees_and_loads_a_van_only_from_its_release_and_no_seal_serves_two_sites()
    {
        Cash.Now -= Duration.FromMinutes(1);
        Cash.Pack("B", ("B-1", 80_000)).Refusal.ShouldBeNull();
        Cash.Pack("A", ("b -1", 125_000)).Refusal.Code.ShouldBe("seal-in-use");
        Cash.Pack("Z", ("Z-1", 1)).Refusal.Code.ShouldBe("no-demand");
        TellerDays.Of(Rules.Network, Cash.Day.State, Cash.Now).Vans.ShouldBeEmpty();
        Cash.Load(Van, ["B-1"]).Refusal.Code.ShouldBe("not-released");
        Cash.Count(Van, 0).Refusal.Code.ShouldBe("not-released");
        Cash.Load("van-2", []).Refusal.Code.ShouldBe("no-route");

        Cash.Now += Duration.FromMinutes(1);
        var van = TellerDays.Of(Rules.Network, Cash.Day.State, Cash.Now).Vans.ShouldHaveSingleItem();
        (van.Due.Single().Seal, van.Unpacked.Single()).ShouldBe(("B-1", "A"));
    }

    [Theory]
    [InlineData("006141411234567890")]
    [InlineData("(00) 0 0614141 123456789 0")]
    [InlineData("]C100006141411234567890")]
    public void An_SSCC_has_its_check_digit_and_names_its_bag_however_it_is_scanned(string scanned)
    {
        var series = new LabelSeries("V", "0614141", Issued: 123_456_788);
        var packing = Cash.Take(PackingRules.Pack(Cash.Day.State, "A", [new("A-1", 125_000)], null, Cash.By("teller"), series));

        new SealBook(Cash.Day.State.CustodyLog()).Read([scanned]).ShouldBe(["A-1"]);
        series.After((BagsPacked)packing.Events[0], CustodyLog.Empty).Issued.ShouldBe(123_456_789);
    }
}
