using System.Diagnostics;
using Dispatch.Contracts;
using Dispatch.Games;

namespace Dispatch.Risk;

/// <summary>Solves the game over a round's pool: nearly, by the smoothed game, and then exactly, over the plans which that keeps.</summary>
internal static class LotterySolver
{
    private const int RoughSweeps = 40;
    private const int FineSweeps = 600;
    private const int SweepsPerStep = 4;
    private const double Stiffness = 10;

    // Loading the solver takes about this long, so a shorter limit is better spent on sweeps.
    private static readonly TimeSpan LeastExactTime = TimeSpan.FromMilliseconds(60);

    // Without a clock, the pool's size decides whether the exact programme is worth its time.
    private const int MostUntimedPlans = 600;

    public static Equilibrium Solve(GameTable table, PlanColumn shortest, Strategies guess, bool exactly, TimeSpan? limit)
    {
        var clock = Stopwatch.StartNew();
        double budgetMetres = table.Day.Network.Rules.DetourBudgetMetres(shortest.Metres);
        List<PlanShare> pool = [.. guess.Plans.Select(plan => new PlanShare(table.ColumnOf(plan.Routes), plan.Probability))];
        var safest = pool.Select(share => share.Plan).Prepend(shortest).Where(plan => plan.Metres <= budgetMetres).MinBy(plan => plan.LossIfKnown)!;
        if (safest.LossIfKnown == 0 || !pool.Exists(share => share.Probability > 0 && share.Plan.LossIfKnown > 0))
        {
            return Equilibrium.Certain(table, safest);
        }

        var game = new SmoothedGame(table, shortest, budgetMetres, pool, LinkChance.ByLink(guess.Attack), guess.LossPerMetre);
        var (random, best) = (new Random(0), game.Settle());
        for (int sweep = 0; sweep < (exactly ? FineSweeps : RoughSweeps) && !(clock.Elapsed > limit * 0.4); sweep++)
        {
            if (sweep % SweepsPerStep == 0)
            {
                game.Recentre(sweep > 0 ? 0.5 : 0, Stiffness);
            }

            game.Sweep(random);
        }

        best = Better(game.Settle(), best);
        game.DropIdle(sweeps: 100);
        if (exactly && (limit is null ? game.Count <= MostUntimedPlans : limit - clock.Elapsed > LeastExactTime))
        {
            best = Better(GameProgramme.Solve(table, game.Pool(), budgetMetres, limit - clock.Elapsed), best);
        }

        return best;
    }

    private static Equilibrium Better(Equilibrium? challenger, Equilibrium holder) =>
        challenger?.WorstCaseLoss <= holder.WorstCaseLoss * (1 + 1e-6) ? challenger : holder;
}
