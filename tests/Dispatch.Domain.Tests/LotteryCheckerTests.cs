using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Input;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Streets;
using static Dispatch.Domain.Tests.DayBuilder;

namespace Dispatch.Domain.Tests;

/// <summary>Every refusal of a lottery, a front and a settlement.</summary>
public class LotteryCheckerTests
{
    private static readonly PlanningDay Day = new DayBuilder { Rules = NoRules with { MaxWaitMinutes = 15 } }
        .Site("A", deliver: 60).Site("B", deliver: 10, collect: 50).Van(100).Van(200).Build();

    private static readonly Route Sound = Route("08:00 A@08:10 B@08:25 08:40");
    private static readonly Route Reversed = Route("08:00 B@08:10 A@08:25 08:40", "van-2");
    private static readonly Route[] Apart = [Route("08:00 A@08:10 08:25"), Route("08:00 B@08:10 08:25", "van-2")];

    // The reversed plan carries 110 from B to A, half of the time.
    private static readonly DayPlan Lottery =
        DayPlan.Of(Day, [Sound], []) with { Lottery = [new(0.5, [Sound]), new(0.5, [Reversed])], WorstCaseLoss = 55, LossFloor = 55 };

    private static readonly DayPlan Front =
        DayPlan.Of(Day, [Sound], []) with { Attack = [new("V", "A", 1)], Front = [new(15_000, 70, [Sound]), new(20_000, 60, Apart)] };

    private static readonly RoundPlan Together = new([[1, 2], []], 1);

    private static readonly Settlement Settled = new(1, Policy.Lottery, 15_000, [Together]) { Shortest = Together, WorstCaseLoss = 70 };

    [Fact]
    public void Sound_ones_pass()
    {
        Faults(Lottery).ShouldBeEmpty();
        Faults(Front).ShouldBeEmpty();
        Faults(Settled).ShouldBeEmpty();
    }

    [Theory]
    [InlineData("08:00 B@08:10 A@08:25 08:40", "lottery[1] van-1: carries more than its cash limit from B to A")]
    [InlineData("08:00 A@08:10 08:25", "lottery[1]: differs from the plan in the sites it serves or its number of waivers")]
    [InlineData("08:00 A@08:10 B@09:00 09:15", "lottery[1]: differs from the plan in the sites it serves or its number of waivers")]
    public void Each_plan_of_a_lottery_keeps_the_limits_and_does_as_much_as_the_drawn_one(string route, string fault) =>
        Faults(Lottery with { Lottery = [new(0.5, [Sound]), new(0.5, [Route(route)])] }).ShouldContain(fault);

    [Theory]
    [InlineData(0.5, 0.4)]
    [InlineData(1, 0)]
    [InlineData(1.5, -0.5)]
    [InlineData(1, double.NaN)]
    public void A_lottery_s_probabilities_are_a_distribution(double first, double second) =>
        Faults(Lottery with { Lottery = [new(first, [Sound]), new(second, [Reversed])] })
            .ShouldContain("lottery: its probabilities must each be above 0 and add up to 1");

    [Theory]
    [InlineData("08:00 B@08:10 A@08:25 08:40")]
    [InlineData("09:00 A@09:10 B@09:25 09:40")]
    public void The_drawn_plan_is_in_the_lottery_with_its_times(string route) =>
        Faults(Lottery with { Lottery = [new(1, [Route(route, "van-2")])] }).ShouldContain("lottery: does not hold the plan's routes");

    [Fact]
    public void A_lottery_s_figures_are_recomputed()
    {
        Faults(Lottery with { ShortestMetres = 13_000 }).ShouldBe(["lottery: drives 15000 m on average; the detour allows 14300 m"]);
        Faults(Lottery with { WorstCaseLoss = 35 }).ShouldBe(["worstCaseLoss: is not what the lottery gives"]);
        Faults(Lottery with { WorstCaseLoss = null }).ShouldBe(["worstCaseLoss: is not what the lottery gives"]);
        Faults(Lottery with { LossFloor = 56 }).ShouldBe(["lossFloor: is above the lottery's worst-case loss"]);
    }

    [Theory]
    [InlineData("X", "A", 0, "the link from X to A is unknown or listed twice")]
    [InlineData("A", "X", 0, "the link from A to X is unknown or listed twice")]
    [InlineData("V", "A", 0, "the link from V to A is unknown or listed twice")]
    [InlineData("B", "A", 0.5, "its probabilities must be 0 or more and add up to 1")]
    [InlineData("B", "A", -0.00001, "its probabilities must be 0 or more and add up to 1")]
    public void An_attack_is_a_distribution_over_links(string from, string to, double probability, string cause) =>
        Faults(Front with { Attack = [.. Front.Attack, new(from, to, probability)] }).ShouldBe([$"attack: {cause}"]);

    [Fact]
    public void A_front_s_points_keep_the_limits_have_their_figures_and_are_not_dominated()
    {
        string[] FaultsOf(params FrontPoint[] points) => Faults(Front with { Front = points });

        FaultsOf(new FrontPoint(15_000, 0, [Reversed with { Vehicle = "van-1" }]))
            .ShouldBe(["front[0] van-1: carries more than its cash limit from B to A"]);
        FaultsOf(new FrontPoint(14_000, 70, [Sound])).ShouldBe(["front[0]: its metres or risk are not what its routes give"]);
        FaultsOf(new FrontPoint(15_000, 69, [Sound])).ShouldBe(["front[0]: its metres or risk are not what its routes give"]);
        FaultsOf(new(15_000, 0, [Reversed]), new(20_000, 60, Apart)).ShouldBe(["front[1]: another point is no longer and no riskier"]);
    }

    [Fact]
    public void A_lottery_of_one_empty_plan_is_refused()
    {
        var empty = new RoundPlan([[], []], 1);

        Faults(new Settlement(1, Policy.Lottery, 0, [empty]) { Shortest = empty, WorstCaseLoss = 0 }).ShouldBe(
        [
            "A: is left out, though van-1 is idle and could serve it alone",
            "B: is left out, though van-1 is idle and could serve it alone",
        ]);
    }

    [Fact]
    public void A_van_that_is_idle_only_in_a_plan_that_was_not_drawn_counts_too()
    {
        var day = new DayBuilder().Site("A").Site("B", deliver: 150).Van(100).Van(200).Build();
        Route[] byTheLarger = [Route("08:00 A@08:10 08:25", "van-2")];
        var plan = DayPlan.Of(day, byTheLarger, [new("B", "No room.")]);

        SettlementChecker.IdleVans(day, plan).ShouldBeEmpty();
        SettlementChecker.IdleVans(day, plan with { Lottery = [new(0.5, byTheLarger), new(0.5, [Apart[0]])] })
            .ShouldHaveSingleItem().Place.ShouldBe("B");
    }

    [Fact]
    public void A_plan_is_judged_by_the_rules_of_its_version()
    {
        PlanningDay Under(int version) => new(Day.Network, Day.Date, Day.Demands, Day.History) { RulesVersion = version };

        SettlementChecker.IdleVans(Under(RulesVersions.First), DayPlan.Of(Day, [], [new("A", "None.")])).ShouldBeEmpty();
        Should.Throw<NewerFormatException>(() => Under(RulesVersions.Current + 1));
    }

    [Fact]
    public void The_shortest_plan_comes_with_the_lottery_and_is_checked()
    {
        Faults(Settled with { Shortest = null }).ShouldBe(["shortestMetres: comes with no plan"]);
        Faults(Settled with { ShortestMetres = 90_000 }).ShouldBe(["shortestMetres: is 90000, but the routes drive 15000"]);
        Faults(Settled with { Shortest = new([[2, 1], []]) }).ShouldBe(["shortest van-1: carries more than its cash limit from B to A"]);
        Faults(Settled with { Shortest = new([[1], []]) })
            .ShouldContain("shortest: differs from the plan in the sites it serves or its number of waivers");
    }

    [Fact]
    public void A_solver_cannot_choose_the_policy() =>
        Faults(Settled with { Policy = Policy.Shortest }).ShouldBe(["policy: is not the network's"]);

    [Fact]
    public void With_no_map_a_solver_cannot_shorten_a_leg_by_naming_a_path()
    {
        const string Fault = "paths[0]: is not a legal drive on the map between its two places";
        StreetPath[] invented = [new("V", "A", Metres: 1, Seconds: 600, Line: "")];
        var trip = Trip.Of(Sound, Day.DemandOf);
        var situation = new Situation(0, [trip], [.. trip.Consignments()], [], []);
        var changed = trip with { Stops = [trip.Stops[0] with { Path = 0 }, trip.Stops[1]] };

        Faults(Settled with { Paths = invented }).ShouldContain(Fault);
        PlanChecker.CheckChange(Day.With(invented), situation, [changed], []).Select(fault => $"{fault}").ShouldBe([Fault]);
    }

    [Fact]
    public void A_plan_without_its_lottery_is_still_held_to_its_loss_if_known()
    {
        var alone = Settled.Pick(Day, 0) with { Lottery = null };

        Faults(alone).ShouldBeEmpty();
        Faults(alone with { AmbushLossIfKnown = 1 }).ShouldHaveSingleItem().ShouldStartWith("ambushLossIfKnown");
    }

    private static string[] Faults(DayPlan plan) => [.. PlanChecker.Check(Day, plan).Select(fault => fault.ToString())];

    private static string[] Faults(Settlement settled)
    {
        var drawn = settled.Pick(Day, 0);
        return [.. Faults(drawn), .. SettlementChecker.Check(Day, settled, drawn).Select(fault => fault.ToString())];
    }
}
