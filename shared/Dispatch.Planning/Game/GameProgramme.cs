using System.Diagnostics;

namespace Dispatch.Planning.Game;

/// <summary>The link game over a fixed pool of plans, solved exactly. A link gets its row once a solution overloads it.</summary>
internal static class GameProgramme
{
    // A link starts with a row when its exposure under the guess is this share of the worst.
    private const double NearlyWorst = 0.9;
    private const double Tolerance = 1e-6;

    /// <summary>The exact equilibrium over these plans.</summary>
    /// <param name="table">The table that made the columns.</param>
    /// <param name="plans">At least one of them within the budget.</param>
    /// <param name="budgetMetres">For the lottery's mean length; infinite for a game with no limit on detours.</param>
    public static Equilibrium Solve(GameTable table, IReadOnlyList<PlanColumn> plans, double budgetMetres) =>
        Solve(table, [.. plans.Select(plan => new PlanShare(plan, 1.0 / plans.Count))], budgetMetres, limit: null)
        ?? throw new InvalidOperationException("The game's linear programme has no solution.");

    /// <summary>As above, with a guess at each plan's probability. Null when the limit passes first, or the solver gives up.</summary>
    public static Equilibrium? Solve(GameTable table, IReadOnlyList<PlanShare> guess, double budgetMetres, TimeSpan? limit)
    {
        var clock = Stopwatch.StartNew();
        double[] exposure = table.Exposure(guess);
        double loss = exposure.DefaultIfEmpty().Max() is > 0 and var worst ? worst : 1;
        using var programme = new LotteryProgramme([.. guess.Select(share => share.Plan.Metres)], budgetMetres, [1], unitCash: loss);
        var rows = new int?[exposure.Length];
        while (true)
        {
            AddRows(programme, guess, rows, link => exposure[link] > NearlyWorst * loss);
            if (!programme.TrySolve(limit - clock.Elapsed))
            {
                return null;
            }

            List<PlanShare> lottery = [.. guess.Zip(programme.Probabilities, (share, chance) => new PlanShare(share.Plan, chance))];
            exposure = table.Exposure(lottery);
            loss = programme.LossTo(0);
            if (!exposure.Where((take, link) => take > loss * (1 + Tolerance) && rows[link] is null).Any())
            {
                double[] duals = Array.ConvertAll(rows, row => row is { } known ? programme.DualOf(known) : 0);
                return Equilibrium.Of(table, lottery, budgetMetres, duals, programme.LossPerMetre);
            }
        }
    }

    /// <param name="rows">By the table's row: the programme's, if it has one.</param>
    private static void AddRows(LotteryProgramme programme, IReadOnlyList<PlanShare> pool, int?[] rows, Func<int, bool> isNeeded)
    {
        var added = new int?[rows.Length];
        for (int link = 0; link < rows.Length; link++)
        {
            if (rows[link] is null && isNeeded(link))
            {
                rows[link] = programme.AddRow(robber: 0);
                added[link] = rows[link];
            }
        }

        foreach (var (at, (plan, _)) in pool.Index())
        {
            for (int leg = 0; leg < plan.Rows.Length; leg++)
            {
                if (added[plan.Rows[leg]] is { } row)
                {
                    programme.SetTake(row, at, plan.Takes[leg]);
                }
            }
        }
    }
}
