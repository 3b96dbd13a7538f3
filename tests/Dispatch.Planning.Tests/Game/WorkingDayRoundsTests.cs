using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Tests;
using Dispatch.Planning.Analyses;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Tests.Game;

public class WorkingDayRoundsTests
{
    private static DayPlan Checked(PlanningDay day, string label, long iterations = 1_500)
    {
        var settled = LocalRounds.Play(day, new PlanningBudget(Seconds: null, iterations), TestContext.Current.CancellationToken);
        var plan = settled.Pick(day, draw: 0.5);
        PlanChecker.Check(day, plan).Concat(SettlementChecker.Check(day, settled, plan)).ShouldBeEmpty(label);
        return plan;
    }

    [Theory]
    [InlineData("Lottery", 30, 54)]
    [InlineData("Lottery", 0, 27)]
    [InlineData("Compromise", 30, 18)]
    public void With_each_field_on_and_off_every_plan_that_could_be_drawn_passes_the_checker(string policy, int watchMinutes, int days)
    {
        for (int seed = 0; seed < days; seed++)
        {
            var day = RandomWorkingDay.Of(seed, sites: 9, vans: 3, hours: 6, rules: rules => rules with { WatchMinutes = watchMinutes });

            var plan = Checked(day.Under(Enum.Parse<Policy>(policy)), $"seed {seed}");

            (plan.CheapestCost is not null).ShouldBe(day.Network.HasCosts);
        }
    }

    [Fact]
    public void Every_plan_of_a_lottery_keeps_the_rule_for_fair_days()
    {
        var builder = new DayBuilder { Rules = Rules.None with { DutySpreadMinutes = 20, DetourPercent = 30 } };
        var day = "ABCDEFGHI".Aggregate(builder, (known, site) => known.Site($"{site}", 10)).Van(50).Van(50).Van(50).Build();

        var lottery = Checked(day, "fair", iterations: 6_000).Lottery;

        lottery.Count.ShouldBeGreaterThan(5);
        lottery.ShouldAllBe(entry => DutyFigures.SpreadSeconds(PlanWalk.Of(day, entry.Routes).Duties) <= 20 * 60);
    }

    [Fact]
    public void No_van_has_the_heavy_duty_two_days_running()
    {
        var builder = new DayBuilder().Site("A", 30).Site("B", 30).Site("C", 30).Site("D", 100).Van().Van().Van().Van(5);
        List<string> heaviest = [];
        for (int date = 0; date < 5; date++)
        {
            var routes = Checked(builder.Build().Under(Policy.Shortest), $"day {date}").Routes;
            heaviest.Add(routes.MaxBy(route => route.Stops.Count).Vehicle);
            builder.After([.. routes]);
        }

        heaviest.Zip(heaviest.Skip(1)).ShouldAllBe(days => days.First != days.Second);
    }
}
