using Dispatch.Domain.Days;

namespace Dispatch.Planning.Game;

/// <summary>Both sides' strategies over a pool of plans.</summary>
/// <param name="Lottery">Each probability is above 0, they add up to 1, and the mean length is within the budget.</param>
/// <param name="WorstCaseLoss">Recomputed from the lottery over every link, whatever solved the game.</param>
/// <param name="Attack">Adds up to 1; empty only when no vehicle goes out.</param>
/// <param name="LossPerMetre">How much one more metre of budget would lower the loss.</param>
internal sealed record Equilibrium(
    IReadOnlyList<PlanShare> Lottery, double WorstCaseLoss, IReadOnlyDictionary<Link, double> Attack, double LossPerMetre)
{
    /// <summary>The lottery of one plan, against the robber who waits on its richest link.</summary>
    public static Equilibrium Certain(GameTable table, PlanColumn plan) => Of(table, [new(plan, 1)], plan.Metres, [], 0);

    /// <summary>Makes exact strategies of a solver's nearly right ones.</summary>
    /// <param name="table">The day's payoffs.</param>
    /// <param name="weights">In any unit. One of the plans, even if of weight 0, must be within the budget.</param>
    /// <param name="budgetMetres">For the mean length.</param>
    /// <param name="duals">By row, in any unit.</param>
    /// <param name="dualPerMetre">In the unit of <paramref name="duals"/> times cash.</param>
    internal static Equilibrium Of(GameTable table, List<PlanShare> weights, double budgetMetres, double[] duals, double dualPerMetre)
    {
        var budget = new DetourBudget([.. weights.Select(share => share.Plan.Metres)], budgetMetres);
        double[] probabilities = budget.Trim([.. weights.Select(share => share.Probability)]);
        List<PlanShare> lottery =
            [.. weights.Zip(probabilities, (share, chance) => share with { Probability = chance }).Where(share => share.Probability > 0)];
        double[] exposure = table.Exposure(lottery);
        double loss = exposure.Length > 0 ? exposure.Max() : 0;
        double leastDual = LotteryProgramme.Negligible * duals.Sum();
        var attack = new Dictionary<Link, double>();
        double kept = duals.Where(dual => dual > leastDual).Sum();
        for (int row = 0; row < duals.Length; row++)
        {
            if (duals[row] > leastDual)
            {
                attack[table.LinkAt(row)] = duals[row] / kept;
            }
        }

        if (attack.Count == 0 && exposure.Length > 0)
        {
            attack[table.LinkAt(Array.IndexOf(exposure, loss))] = 1;
        }

        return new(lottery, loss, attack, kept > 0 ? dualPerMetre / kept : 0);
    }
}
