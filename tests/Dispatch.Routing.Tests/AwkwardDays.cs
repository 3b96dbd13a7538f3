using Dispatch.Domain.Plans;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Routing.Tests;

/// <summary>Days that trip other solvers. Each gets a right plan, or a reason that says what would lift the limit.</summary>
public class AwkwardDays
{
    private static void ShouldLeaveOut(DayPlan plan, string site, string reason)
    {
        plan.Unserved.ShouldHaveSingleItem().Site.ShouldBe(site);
        plan.Unserved[0].Reason.ShouldContain(reason);
    }

    [Fact]
    public void An_empty_day() => new DayBuilder().Van().Plan().Routes.ShouldBeEmpty();

    [Fact]
    public void An_empty_fleet() => ShouldLeaveOut(new DayBuilder().Site("A").Plan(), "A", "The fleet has no vans");

    [Fact]
    public void A_vault_on_holiday() => ShouldLeaveOut(
        new DayBuilder { VaultHours = Hours("08:00", "16:00") with { Holidays = [new(2027, 1, 4)] } }.Site("A").Van().Plan(),
        "A", "The vault is shut");

    [Fact]
    public void A_demand_above_every_cash_limit() =>
        ShouldLeaveOut(new DayBuilder().Site("A").Site("B", collect: 100.01m).Van(50).Van(100).Plan(),
            "B", "collection is above every van's cash limit");

    [Fact]
    public void Too_few_vans_drop_any_number_of_low_priorities_for_one_high()
    {
        var plan = new DayBuilder().Site("A", 30).Site("B", 30).Site("C", 30).Site("D", 90, priority: 1).Van().Plan();

        plan.Orders().ShouldBe(["D"]);
        plan.Unserved.ShouldAllBe(site => site.Reason.Contains("at its cash limit"));
    }

    [Fact]
    public void Too_little_time() =>
        new DayBuilder().Site("A").Site("B").Van(maxMinutes: 30).Plan().Unserved.ShouldHaveSingleItem()
            .Reason.ShouldContain("no time left");

    [Fact]
    public void The_large_van_is_kept_for_the_site_that_needs_it() =>
        new DayBuilder().Site("A", 20).Site("B", 20).Site("C", 100).Van(100).Van(20).Van(20).Plan().Orders().ShouldBe(["A", "B", "C"]);

    [Fact]
    public void A_site_at_the_vault_and_two_sites_at_one_position() => new DayBuilder()
        .Site("A").Site("B").Site("C").Link("V", "A", 0).Link("A", "V", 0).Link("B", "C", 0)
        .Link("C", "B", 0).Van().Plan().Metres.ShouldBe(10_000);

    [Fact]
    public void A_site_with_no_road_in_or_out()
    {
        ShouldLeaveOut(
            new DayBuilder().Site("A").Site("B").Link("V", "B", null).Link("A", "B", null).Van().Plan(), "B", "No road leads to it");
        ShouldLeaveOut(
            new DayBuilder().Site("A").Site("B").Link("B", "V", null).Link("B", "A", null).Van().Plan(), "B", "No road leads from it");
    }

    [Fact]
    public void Sites_that_can_be_served_only_together()
    {
        const string Ring = "VABCDEFGHIJKLV";
        var day =
            Ring[1..^1].Aggregate(new DayBuilder { UsualMinutes = null }, (builder, site) => builder.Site($"{site}", deliver: 1)).Van();

        Ring.Zip(Ring[1..]).Aggregate(day, (builder, link) => builder.Link($"{link.First}", $"{link.Second}", 10))
            .Plan().Orders().ShouldBe([Ring[1..^1]]);
    }

    [Fact]
    public void A_way_round_that_is_quicker_than_the_direct_road() =>
        new DayBuilder().Site("A").Site("B", close: "08:30").Link("V", "B", 90).Link("A", "V", 600).Van().Plan().Orders().ShouldBe(["AB"]);

    [Fact]
    public void Collections_never_pay_for_deliveries()
    {
        var plan = new DayBuilder().Site("A", deliver: 0, collect: 80, close: "08:15", priority: 1)
            .Site("B", deliver: 80, open: "09:00").Van().Plan();

        plan.Orders().ShouldBe(["A"]);
        plan.Unserved.ShouldHaveSingleItem().Site.ShouldBe("B");
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 2)]
    public void One_cent_decides_among_amounts_near_the_largest(int centsShort, int routes)
    {
        decimal limit = 19_999_999_999_999.97m - (centsShort / 100m);

        new DayBuilder().Site("A", 9_999_999_999_999.99m).Site("B", 9_999_999_999_999.98m)
            .Van(limit).Van(limit).Plan().Routes.Count.ShouldBe(routes);
    }

    [Fact]
    public void One_site_alone_on_two_days_running_repeats_its_links() =>
        new DayBuilder { Rules = new() }.Site("A").Van().After(Route("08:00 A@08:10 08:25")).Plan()
            .Waivers.Select(waiver => waiver.Rule).ShouldBe([SecurityRule.LinkRepeat, SecurityRule.LinkRepeat]);

    [Fact]
    public void A_window_narrower_than_the_visit_gap()
    {
        var plan = new DayBuilder { Rules = new() { MaxLinkRepeats = 0 } }
            .Site("A", open: "09:00", close: "09:40").Site("B").Van().After(Route("09:00 A@09:10 09:25")).Plan();

        (plan.Waivers.ShouldHaveSingleItem().Rule, plan.Waivers[0].MissMinutes, plan.Routes.Count).ShouldBe((SecurityRule.VisitGap, 30, 1));
    }

    [Fact]
    public void A_site_that_closes_before_any_van_can_reach_it() =>
        ShouldLeaveOut(new DayBuilder().Site("A", close: "08:05").Van().Plan(), "A",
            "must start by 08:05:00, but no van can reach it before 08:10:00");

    [Fact]
    public void A_site_that_opens_too_late_to_get_back() =>
        ShouldLeaveOut(new DayBuilder().Site("A", open: "15:50").Van().Plan(), "A", "could not be back before 16:05:00");

    [Fact]
    public void A_site_beyond_every_shift() =>
        ShouldLeaveOut(new DayBuilder().Site("A").Van(maxMinutes: 20).Plan(), "A", "takes at least 25 minutes");
}
