using Dispatch.App.Analyses;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Planning.Analyses;

namespace Dispatch.Planning.Tests;

public class WatchersTests
{
    private static readonly Rules LinksOnly = TinyDay.NoRules with { WatchMinutes = 0 };
    private static readonly PlanningDay Day = TinyDay.Even(vans: 1, 100, 300).Under(Policy.Lottery, LinksOnly);

    [Fact]
    public void A_repeated_plan_gives_every_robber_the_full_load() =>
        Watch(Day, [new([[1, 2]], 1)], 0, 0, 0).Mean.ShouldBe(new Takes(400, 400, 400, 400));

    [Fact]
    public void A_lottery_gives_it_only_to_one_who_knows_the_draw() =>
        // Forwards three times in four: the first leg is worth 300 that way round and 100 the other. They see it driven backwards.
        Watch(Day, [new([[1, 2]], 0.75), new([[2, 1]], 0.25)], 0.9, 0).Mean.ShouldBe(new Takes(100, 100, 300, 400));

    [Fact]
    public void Closing_yesterday_s_links_foils_one_robber_but_not_the_learner()
    {
        var ruled = Day.Under(Policy.Lottery, LinksOnly with { MaxLinkRepeats = 1 });

        var carriers = WatchersTest.Run(ruled, days: 10, new(null, Iterations: 200), _ => { }, CancellationToken.None);

        carriers[0].Takes.ShouldBe(new Takes(400, 400, 400, 400));
        carriers[1].Takes.ShouldBe(new Takes(0, 360, 400, 400));
    }

    [Fact]
    public void Real_takes_at_kerbs_in_streets_and_on_links_bear_the_reported_losses_out()
    {
        var carriers = WatchersTest.Run(StreetDay.Random(seed: 1), days: 8, new(null, Iterations: 2000), _ => { }, CancellationToken.None);

        var (repeated, lottery) = (carriers[0], carriers[^1]);
        lottery.Real.Select(real => real.Robber).ShouldBe([Robber.Kerb, Robber.Street, Robber.Link]);
        lottery.Real.ShouldAllBe(real => real.IsBorneOut && real.Reported > 0);
        lottery.Takes.Learner.ShouldBeInRange(0, lottery.Takes.KnowsLottery + 1e-6);
        repeated.Real.ShouldAllBe(real => Math.Abs(real.Driven.Mean - real.Reported) < 1e-6);
        repeated.Takes.Learner.ShouldBe(repeated.Takes.KnowsDraw, tolerance: 1e-6);
        lottery.Takes.KnowsLottery.ShouldBeLessThan(repeated.Takes.Yesterday);
    }

    [Fact]
    public void A_loss_that_is_understated_by_a_tenth_is_not_borne_out()
    {
        var settled = new Settlement(1, Policy.Lottery, 3000, [new([[1, 2]], 0.75), new([[2, 1]], 0.25)]);
        var honest = settled.Pick(Day, 0);
        var understated = honest with { Robbers = [.. honest.Robbers.Select(robber => robber with { Loss = 0.9 * robber.Loss })] };
        var watchers = new Watchers(new(1));

        Enumerable.Range(0, 5).ToList().ForEach(_ => watchers.Watch(Day, settled, understated));

        watchers.Real.ShouldHaveSingleItem().IsBorneOut.ShouldBeFalse();
    }

    private static Watchers Watch(PlanningDay day, RoundPlan[] lottery, params double[] draws)
    {
        var watchers = new Watchers(new(1));
        var settled = new Settlement(1, Policy.Lottery, 3000, lottery);
        Array.ForEach(draws, draw => watchers.Watch(day, settled, settled.Pick(day, draw)));
        return watchers;
    }
}
