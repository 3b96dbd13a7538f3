using System.Text.Json;
using Dispatch.App.Analyses;
using Dispatch.App.Samples;
using Dispatch.Domain;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Planning.Analyses;
using Dispatch.Planning.Game;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Tests;

public class RoundsTests
{
    private static readonly PlanningBudget Brief = new(Seconds: null, Iterations: 4000);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 40)];

    public static IEnumerable<object[]> Policies => Enum.GetValues<Policy>().Select(policy => new object[] { policy });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_tiny_day_comes_within_a_hundredth_of_the_exact_equilibrium(int seed)
    {
        var (table, plans, budget) = GameProgrammeTests.Listed(seed);
        double exact = GameProgramme.Solve(table, plans, budget).WorstCaseLoss;

        var plan = Checked(table.Day, Brief with { Iterations = 10_000 });

        plan.ShortestMetres.ShouldBe(plans.Min(column => column.Metres));
        plan.WorstCaseLoss.Value.ShouldBeInRange(exact - 1e-6, 1.01 * exact);
        plan.LossFloor.Value.ShouldBeLessThanOrEqualTo(GameProgramme.Solve(table, plans, double.PositiveInfinity).WorstCaseLoss + 1e-6);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    internal void Days_with_little_to_play_for_still_give_a_sound_plan(Policy policy)
    {
        Criterion guarded = new("police", 1, false) { Places = new Dictionary<string, double> { ["V"] = 1, ["S1"] = 1, ["S2"] = 1 } };
        DayPlan Plan(PlanningDay day) => Checked(day.With(network => network with { Rules = TinyDay.NoRules }).Under(policy), Brief);

        Plan(TinyDay.Of(TinyDay.Even(vans: 1, 5).Network, [])).Routes.ShouldBeEmpty();
        Plan(TinyDay.Even(vans: 0, 5, 5)).Unserved.Count.ShouldBe(2);
        Plan(TinyDay.Even(vans: 2, 70)).LossIfKnown.ShouldBe(70);
        Plan(TinyDay.Even(vans: 2, 0, 0, 0)).LossIfKnown.ShouldBe(0);
        Plan(TinyDay.Even(vans: 2, 5, 5).With(network => network with { Criteria = [guarded] })).LossIfKnown.ShouldBe(0);
        Plan(TinyDay.Even(vans: 2, 0.01m, 0.02m, 999_999.97m)).Unserved.ShouldBeEmpty();
    }

    [Fact]
    public void A_day_with_a_waiver_and_an_unserved_site_still_gets_a_lottery()
    {
        var even = TinyDay.Even(vans: 1, 100, 100, 100, 2_000_000);
        var everyWayOut = History.None with { Links = [new("V", "S1", 1), new("V", "S2", 1), new("V", "S3", 1)] };

        var plan = Checked(TinyDay.Of(even.Network with { Rules = new() { WatchMinutes = 0 } }, even.Demands, everyWayOut), Brief);

        plan.Unserved.ShouldHaveSingleItem().Site.ShouldBe("S4");
        plan.Waivers.ShouldHaveSingleItem().Rule.ShouldBe(SecurityRule.LinkRepeat);
        plan.WorstCaseLoss.Value.ShouldBe(100, 1e-3);
    }

    [Fact]
    public void A_compromise_trades_no_miss_for_metres_or_risk()
    {
        // Either first leg is too long. The one to S2 misses by more, but that way round is shorter and carries less to S1.
        var network = TinyDay.Network(
            2, [1000], (from, to) => (from, to) switch { (0, 1) => 20_000, (0, 2) => 25_000, (1, 2) => 9000, _ => 1000 });
        var day = TinyDay.Of(network with { Rules = new() }, [new("S1", 100, 0), new("S2", 100, 0)]).Under(Policy.Compromise);

        var plan = Checked(day, Brief);

        plan.Waivers.ShouldHaveSingleItem().MissMinutes.ShouldBe(10);
        plan.Front.ShouldHaveSingleItem().Metres.ShouldBe(30_000);
    }

    [Theory]
    [MemberData(nameof(Policies))]
    internal void Any_copy_of_either_side_can_go_on_from_the_messages_alone(Policy policy)
    {
        string Play(bool cold)
        {
            var first = FirstSampleDay(policy);
            PlanningDay Day() => cold ? first.Under(policy) : first;
            T Sent<T>(T payload) => cold ? JsonSerializer.Deserialize<T>(Json(payload), DomainJson.Options) : payload;
            var turn = RobberyGame.Open(Day(), Brief with { Threads = 2 }, workers: 2);
            while (turn.Orders.Count > 0)
            {
                var proposals = turn.Orders.Select(order => Sent(RoundPlanner.Propose(Day(), Sent(order), CancellationToken.None)));
                turn = RobberyGame.Advance(Day(), Sent(turn.State), [.. cold ? proposals.Reverse() : proposals], TimeSpan.Zero);
                PlanChecker.Check(first, turn.Settlement.Pick(first, 0.5)).ShouldBeEmpty();
            }

            return Json(Sent(turn.Settlement));
        }

        Play(cold: true).ShouldBe(Play(cold: false));
    }

    [Fact]
    public void A_round_whose_workers_are_all_lost_loses_nothing()
    {
        var day = TinyDay.Even(vans: 1, 100, 300);
        var turn = RobberyGame.Open(day, Brief, workers: 1);

        turn = RobberyGame.Advance(day, turn.State, [], TimeSpan.Zero);
        turn.Settlement.ShouldBeNull();
        for (int round = 0; turn.Orders.Count > 0; round++)
        {
            turn = RobberyGame.Advance(
                day, turn.State, round < 2 ? [RoundPlanner.Propose(day, turn.Orders[0], CancellationToken.None)] : [], TimeSpan.Zero);
        }

        turn.Settlement.WorstCaseLoss.Value.ShouldBe(200, 1e-3);
    }

    [Fact]
    public void A_plan_that_serves_more_puts_the_lottery_out()
    {
        var day = TinyDay.Even(vans: 1, 100, 300, 50);
        var state = new GameState(Brief, Workers: 2, Round: 2) { Goal = SearchGoal.Lottery, Shortest = new([[1, 2]]) };
        Proposal[] proposals =
        [
            new(2, 0, state.Shortest, new([new([[1, 2]], 0.5), new([[2, 1]], 0.5)], [], 0)),
            new(2, 1, new([[1, 2, 3]]), Strategies.None),
        ];

        RobberyGame.Advance(day, state, proposals, TimeSpan.Zero).Settlement.Plans.ShouldHaveSingleItem().Routes[0].ShouldBe([1, 2, 3]);
    }

    [Theory]
    [InlineData(0.2, Policy.Lottery)]
    [InlineData(10, Policy.Lottery)]
    [InlineData(10, Policy.Compromise)]
    [InlineData(10, Policy.Shortest)]
    [InlineData(7200, Policy.Lottery)]
    [InlineData(7200, Policy.Shortest)]
    internal void The_orders_fill_the_budget_and_never_pass_it(double seconds, Policy policy)
    {
        var day = TinyDay.Even(vans: 1, 100, 300).Under(policy);
        var (turn, elapsed) = (RobberyGame.Open(day, new(seconds), workers: 1), 0.0);
        for (; turn.Orders is [var order];)
        {
            order.Budget.Seconds.Value.ShouldBeInRange(1e-9, 30 * 60);
            elapsed += order.Budget.Seconds.Value;
            turn = RobberyGame.Advance(
                day, turn.State, [new(order.Round, 0, new([[1, 2]]), Strategies.None)], TimeSpan.FromSeconds(elapsed));
        }

        elapsed.ShouldBeInRange(0.8 * seconds, seconds);
    }

    [Fact]
    public void A_budget_that_start_up_has_used_still_gives_a_lottery()
    {
        var plan = Checked(TinyDay.Even(vans: 1, 100, 100, 100), new(Seconds: 1e-6));

        plan.WorstCaseLoss.Value.ShouldBeLessThan(plan.LossIfKnown.Value / 2);
    }

    [Fact]
    public void Cancelling_keeps_the_best_so_far()
    {
        var day = FirstSampleDay(Policy.Lottery);

        var settlement = LocalRounds.Play(day, new(Seconds: 3600), new CancellationToken(canceled: true));

        PlanChecker.Check(day, settlement.Pick(day, 0)).ShouldBeEmpty();
        settlement.Plans[0].Routes.ShouldContain(route => route.Length > 0);
    }

    [Fact]
    public void Each_plan_is_drawn_as_often_as_its_probability_says()
    {
        double[] probabilities = [0.5, 0.001, 0.2, 0.299];
        var settlement = new Settlement(1, Policy.Lottery, 0, [.. probabilities.Select(share => new RoundPlan([], share))]);
        var random = new Random(1);

        var drawn = Enumerable.Range(0, 200_000).CountBy(_ => settlement.IndexAt(random.NextDouble())).OrderBy(count => count.Key);

        drawn.Select(count => count.Value / 200_000.0).ShouldBe(probabilities, 0.004);
        settlement.IndexAt(Math.BitDecrement(1)).ShouldBe(3);
        Should.Throw<ArgumentOutOfRangeException>(() => settlement.IndexAt(1));
    }

    internal static PlanningDay FirstSampleDay(Policy policy) => StudiedDay.Of(SampleCity.Plain(), date: null).Under(policy);

    private static DayPlan Checked(PlanningDay day, PlanningBudget budget)
    {
        var plan = LocalRounds.Play(day, budget, CancellationToken.None).Pick(day, 0.5);
        PlanChecker.Check(day, plan).ShouldBeEmpty();
        return plan;
    }

    private static string Json<T>(T payload) => JsonSerializer.Serialize(payload, DomainJson.Options);
}
