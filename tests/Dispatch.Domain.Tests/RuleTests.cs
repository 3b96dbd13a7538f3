using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

public class RuleTests
{
    private static readonly Route AThenB = Route("08:00 A@08:10 B@08:25 08:40");
    private static readonly Route BThenA = Route("08:00 B@08:10 A@08:25 08:40");

    private static DayBuilder Day(Rules rules) => new DayBuilder { Rules = rules }.Site("A").Site("B").Van();

    private static string[] Waivers(DayBuilder day, Route route) =>
        [.. PlanWalk.Of(day.Build(), [route]).Waivers.Select(waiver => $"{waiver.Rule} {waiver.From}>{waiver.To} {waiver.MissMinutes}")];

    [Fact]
    public void Yesterdays_links_are_closed_in_the_direction_driven()
    {
        var day = Day(NoRules with { MaxLinkRepeats = 1 }).After(AThenB);

        Waivers(day, AThenB).ShouldBe(["LinkRepeat V>A 1", "LinkRepeat A>B 1", "LinkRepeat B>V 1"]);
        Waivers(day, BThenA).ShouldBeEmpty();
    }

    [Fact]
    public void A_day_without_a_link_resets_its_count_but_a_day_without_routes_does_not()
    {
        var twice = NoRules with { MaxLinkRepeats = 2 };

        Waivers(Day(twice).After(AThenB).After(BThenA).After(AThenB), AThenB).ShouldBeEmpty();
        Waivers(Day(twice).After(AThenB).After().After(AThenB), AThenB).Length.ShouldBe(3);
    }

    [Fact]
    public void The_visit_gap_counts_the_remembered_visits_and_allows_exactly_the_gap()
    {
        var later = Route("09:00 A@09:10 B@09:25 09:40");
        var gap = NoRules with { VisitGapMinutes = 60 };

        Waivers(Day(gap).After(AThenB), later).ShouldBeEmpty();
        Waivers(Day(gap).After(BThenA), later).ShouldBe(["VisitGap V>A 15"]);
        Waivers(Day(gap).After(later).After(AThenB), later).ShouldBeEmpty();
        Waivers(Day(gap with { VisitMemory = 2 }).After(later).After(AThenB), later).ShouldBe(["VisitGap V>A 60", "VisitGap A>B 60"]);
    }

    [Fact]
    public void Only_the_first_legs_have_a_longest_time() =>
        Waivers(Day(NoRules with { FirstLegs = 2, FirstLegMinutes = 8 }), AThenB).ShouldBe(["FirstLegs V>A 2", "FirstLegs A>B 2"]);

    [Fact]
    public void A_wait_beyond_the_limit_needs_a_waiver() =>
        Waivers(Day(NoRules with { MaxWaitMinutes = 15 }), Route("08:00 A@08:25 B@09:00 09:15")).ShouldBe(["KerbWait A>B 5"]);
}
