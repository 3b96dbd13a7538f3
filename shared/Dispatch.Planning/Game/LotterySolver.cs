using System.Diagnostics;
using Dispatch.Domain.Lotteries;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Game;

/// <summary>
/// Solves the game over a round's pool: nearly, by the smoothed game, and then exactly, by the linear programme over the plans which
/// that keeps. The programme gains a few tenths of a percent, so it is left out when its time would be better spent on sweeps.
/// </summary>
internal static class LotterySolver
{
    private const int RoughSweeps = 40;
    private const int FineSweeps = 600;
    private const int SweepsPerStep = 4;
    private const int MostIdleTurns = 100;
    private const double Stiffness = 10;

    public static Equilibrium Solve(GameTable table, PlanColumn shortest, Strategies guess, bool exactly, TimeSpan? limit)
    {
        var clock = Stopwatch.StartNew();
        double budgetMetres = table.Day.Network.Rules.DetourBudgetMetres(shortest.Metres);
        List<PlanShare> pool = [.. guess.Plans.Select(plan => new PlanShare(table.ColumnOf(plan), plan.Probability))];
        var affordable = pool.Select(share => share.Plan).Prepend(shortest).Where(plan => plan.Metres <= budgetMetres);
        var best = Equilibrium.Certain(table, affordable.MinBy(plan => plan.LossIfKnown)!);
        if (best.WorstCaseLoss == 0 || !pool.Exists(share => share.Probability > 0 && share.Plan.LossIfKnown > 0))
        {
            return best;
        }

        var game = new SmoothedGame(table, shortest, budgetMetres, pool, LinkChance.ByLink(guess.Attack), guess.LossPerMetre);
        bool HasTimeForProgramme() =>
            exactly && ExpectedTime(game.Count, table.Day.Demands.Count) < (limit - clock.Elapsed ?? LotteryProgramme.UntimedLimit);
        var random = new Random(0);
        best = Better(game.Settle(), best);
        for (int sweep = 0; sweep < (exactly ? FineSweeps : RoughSweeps); sweep++)
        {
            if (clock.Elapsed > limit * (HasTimeForProgramme() ? 0.4 : 0.9))
            {
                break;
            }

            if (sweep % SweepsPerStep == 0)
            {
                game.DropIdle(MostIdleTurns);
                game.Recentre(sweep > 0 ? 0.5 : 0, Stiffness);
            }

            game.Sweep(game.Count, random);
        }

        best = Better(game.Settle(), best);
        return HasTimeForProgramme() ? Better(GameProgramme.Solve(table, game.Pool(), budgetMetres, limit - clock.Elapsed), best) : best;
    }

    // Fitted to GLOP on pools of 100 to 600 plans; the constant is for loading it.
    private static TimeSpan ExpectedTime(double plans, double sites) => TimeSpan.FromSeconds(0.06 + (1.5e-8 * plans * plans * sites));

    private static Equilibrium Better(Equilibrium? challenger, Equilibrium holder) =>
        challenger?.WorstCaseLoss <= holder.WorstCaseLoss * (1 + 1e-6) ? challenger : holder;
}
