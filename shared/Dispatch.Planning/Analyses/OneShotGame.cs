using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Planning.Game;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Analyses;

/// <summary>
/// Ghannadpour and Zandiyeh's use of the game, on our search: solve it once over a fixed pool, find the front of metres and risk
/// against that attack, and take the compromise.
/// </summary>
internal static class OneShotGame
{
    private const int PoolPlans = 20;
    private const double ShortestShare = 0.3;
    private const double PoolShare = 0.3;

    public static Settlement Play(PlanningDay day, PlanningBudget budget, CancellationToken cancellation)
    {
        var table = new GameTable(day);
        var shortest = Search(0, ShortestShare);
        var pool = Enumerable.Range(1, PoolPlans - 1).Select(round => Search(round, PoolShare / (PoolPlans - 1))).Prepend(shortest);
        var attack = GameProgramme.Solve(table, [.. pool.Select(table.ColumnOf)], double.PositiveInfinity).Attack;
        return FrontAgainst(day, shortest, attack, Part(1 - ShortestShare - PoolShare), cancellation);

        RoundPlan Search(int round, double share) =>
            RoundPlanner.Propose(day, new(round, 0, SearchGoal.Shortest, Part(share)), cancellation).Shortest;

        PlanningBudget Part(double share) =>
            budget with { Seconds = share * budget.Seconds, Iterations = (long?)(share * budget.Iterations) + 1 };
    }

    /// <summary>The front of metres and risk against this attack, and its compromise.</summary>
    public static Settlement FrontAgainst(
        PlanningDay day, RoundPlan shortest, IEnumerable<KeyValuePair<Link, double>> attack, PlanningBudget budget,
        CancellationToken cancellation)
    {
        var game = new Strategies([], LinkChance.ListOf(attack), 0);
        var order = new SearchOrder(PoolPlans, 0, SearchGoal.Front, budget) { Shortest = shortest, Game = game };
        var state = new GameState(budget, Workers: 1, order.Round) { Goal = order.Goal, Shortest = shortest, Game = game };
        var front = RoundPlanner.Propose(day, order, cancellation);
        return RobberyGame.Advance(day.Under(Policy.Compromise), state, [front], TimeSpan.Zero, stop: true).Settlement!;
    }
}
