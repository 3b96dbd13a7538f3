namespace Dispatch.Planning.Game;

/// <summary>Holds a pool's mean length to the limit on detours.</summary>
/// <param name="metres">Of each plan; at least one is within the budget.</param>
internal sealed class DetourBudget(long[] metres, double budgetMetres)
{
    private const int MostSteps = 100;

    // With no detour allowed, the plans that remain are as long as the budget, and rounding may put their mean just above it.
    private const double RoundingMetres = 1e-3;

    public long[] Metres => metres;

    public double BudgetMetres => budgetMetres;

    /// <summary>
    /// Probabilities near these weights whose mean length is within the budget. Each weight is scaled down exponentially by its plan's
    /// length, which of all ways to do that disturbs them least.
    /// </summary>
    public double[] Fit(double[] weights)
    {
        double[] probabilities = [.. weights];
        for (int step = 0; step < MostSteps; step++)
        {
            var (mean, variance) = Normalise(probabilities);
            double excess = mean - budgetMetres;
            if (excess <= RoundingMetres)
            {
                return probabilities;
            }

            if (variance < 1e-6)
            {
                break;
            }

            // Newton's step, aimed a little within the budget so that it gets there, and kept short while it is far off.
            double rate = Math.Min((excess + 0.01) / variance, 1 / Math.Sqrt(variance));
            for (int plan = 0; plan < probabilities.Length; plan++)
            {
                probabilities[plan] *= Math.Exp(Math.Min(50, rate * (mean - metres[plan])));
            }
        }

        // Every plan that keeps to the budget by itself, since a lottery of one plan protects nothing.
        probabilities = Array.ConvertAll(metres, length => length <= budgetMetres ? 1.0 : 0);
        Normalise(probabilities);
        return probabilities;
    }

    /// <summary>
    /// Probabilities from a solver's weights, which are within the budget but for its rounding. Unlike <see cref="Fit"/>, it scales down
    /// only the plans that are over the budget, so the rest keep the proportions that the solver found.
    /// </summary>
    public double[] Trim(double[] weights)
    {
        double least = LotteryProgramme.Negligible * weights.Sum();
        double[] kept = Array.ConvertAll(weights, weight => weight > least ? weight : 0);
        double over = kept.Select((weight, plan) => weight * Math.Max(0, metres[plan] - budgetMetres)).Sum();
        double under = kept.Select((weight, plan) => weight > 0 ? weight * Math.Max(0, budgetMetres - metres[plan]) : 0).Sum();
        if (over > under)
        {
            kept = [.. kept.Select((weight, plan) => metres[plan] > budgetMetres ? weight * under / over : weight)];
        }

        if (kept.Sum() == 0)
        {
            kept[Array.IndexOf(metres, metres.Min())] = 1;
        }

        Normalise(kept);
        return kept;
    }

    private (double Mean, double Variance) Normalise(double[] probabilities)
    {
        double sum = probabilities.Sum();
        double mean = 0;
        for (int plan = 0; plan < probabilities.Length; plan++)
        {
            probabilities[plan] /= sum;
            mean += probabilities[plan] * metres[plan];
        }

        double variance = 0;
        for (int plan = 0; plan < probabilities.Length; plan++)
        {
            variance += probabilities[plan] * (metres[plan] - mean) * (metres[plan] - mean);
        }

        return (mean, variance);
    }
}
