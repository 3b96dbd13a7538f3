using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Risk;
using Dispatch.Planning.Game;

namespace Dispatch.Planning.Tests;

public class GameProgrammeTests
{
    [Fact]
    public void Two_orders_of_one_route_are_mixed_evenly()
    {
        // Either way round, the first leg carries all 400. Half the time each, it is worth 200.
        var table = new GameTable(TinyDay.Even(vans: 1, 100, 300));

        var solved = GameProgramme.Solve(table, [table.ColumnOf([[1, 2]]), table.ColumnOf([[2, 1]])], double.PositiveInfinity);

        solved.WorstCaseLoss.ShouldBe(200, 1e-6);
        solved.Lottery.Select(share => share.Probability).ShouldBe([0.5, 0.5], 1e-9);
        solved.Attack[new(0, 1)].ShouldBe(0.5, 1e-9);
        solved.Attack[new(0, 2)].ShouldBe(0.5, 1e-9);
    }

    [Fact]
    public void The_budget_limits_the_longer_plan_and_puts_a_price_on_distance()
    {
        // 3 km one way round and 4 km the other. 3.2 km allows the longer a fifth of the time; each metre moves 400 / 1000.
        var network = TinyDay.Network(2, [1000], (from, to) => (from, to) == (2, 1) ? 2000 : 1000);
        var table = new GameTable(TinyDay.Of(network, [new("S1", 100, 0), new("S2", 300, 0)]));

        var solved = GameProgramme.Solve(table, [table.ColumnOf([[1, 2]]), table.ColumnOf([[2, 1]])], 3200);

        solved.WorstCaseLoss.ShouldBe(320, 1e-6);
        solved.LossPerMetre.ShouldBe(0.4, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_attack_proves_the_lottery_optimal(int seed)
    {
        var (table, plans, budget) = Listed(seed);

        var solved = GameProgramme.Solve(table, plans, budget);

        // Weak duality: no mix of plans within the budget does better than the best single plan at these prices.
        var risk = table.RiskAgainst(solved.Attack);
        plans.Min(plan => risk(plan) + (solved.LossPerMetre * (plan.Metres - budget))).ShouldBe(solved.WorstCaseLoss, 1e-4);
        solved.Lottery.Sum(share => share.Probability * share.Plan.Metres).ShouldBeLessThanOrEqualTo(budget + 1e-6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_smoothed_game_comes_to_the_programme_s_value(int seed)
    {
        var (table, plans, budget) = Listed(seed);
        var shortest = plans.MinBy(plan => plan.Metres);
        var (game, random) =
            (new SmoothedGame(table, shortest, budget, [new(shortest, 1)], new Dictionary<Link, double>(), 0), new Random(1));
        plans.ForEach(plan => game.Add(plan));

        for (int sweep = 0; sweep < 2000; sweep++)
        {
            game.Recentre(0.1, 10);
            game.Sweep(game.Count, random);
        }

        double exact = GameProgramme.Solve(table, plans, budget).WorstCaseLoss;
        game.Settle().WorstCaseLoss.ShouldBe(exact, 0.005 * exact);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_column_agrees_with_the_checker_s_walk(int seed)
    {
        var (table, plans, _) = Listed(seed);
        foreach (var plan in plans.Take(50))
        {
            var walk = PlanWalk.Of(table.Day, new RoundPlanTimer(table.Day).Of(new(plan.Routes)));
            plan.Metres.ShouldBe(walk.Metres);
            plan.LossIfKnown.ShouldBe(LinkLoss.IfKnown(table.Day.Saw, walk.Legs), 1e-9);
        }
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    internal static (GameTable Table, List<PlanColumn> Plans, double BudgetMetres) Listed(int seed)
    {
        var table = new GameTable(TinyDay.Random(seed));
        var plans = TinyDay.BestPlans(table.Day).ConvertAll(table.ColumnOf);
        return (table, plans, table.Day.Network.Rules.DetourBudgetMetres(plans.Min(plan => plan.Metres)));
    }
}
