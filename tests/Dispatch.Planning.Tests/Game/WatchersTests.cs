using Dispatch.App;
using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Planning.Tests;

public class WatchersTests
{
    private static readonly PlanningDay Day = TinyDay.Even(vans: 1, 100, 300);

    [Fact]
    public void A_repeated_plan_gives_every_robber_the_full_load() =>
        Watch(Day, [new([[1, 2]], 1)], 0, 0, 0).ShouldBe(new Takes(400, 400, 400, 400));

    [Fact]
    public void A_lottery_gives_it_only_to_one_who_knows_the_draw() =>
        // Forwards three times in four: the first leg is worth 300 that way round and 100 the other. They see it driven backwards.
        Watch(Day, [new([[1, 2]], 0.75), new([[2, 1]], 0.25)], 0.9, 0).ShouldBe(new Takes(100, 100, 300, 400));

    [Fact]
    public void Closing_yesterday_s_links_foils_one_robber_but_not_the_learner()
    {
        var ruled = Day.Under(Policy.Lottery, TinyDay.NoRules with { MaxLinkRepeats = 1 });

        var carriers = WatchersTest.Run(ruled, days: 10, new(null, Iterations: 200), _ => { }, CancellationToken.None);

        carriers[0].Takes.ShouldBe(new Takes(400, 400, 400, 400));
        carriers[1].Takes.ShouldBe(new Takes(0, 360, 400, 400));
    }

    private static Takes Watch(PlanningDay day, RoundPlan[] lottery, params double[] draws)
    {
        var watchers = new Watchers();
        Array.ForEach(draws, draw => watchers.Watch(day, new Settlement(1, Policy.Lottery, 3000, lottery).Pick(day, draw)));
        return watchers.Mean;
    }
}
