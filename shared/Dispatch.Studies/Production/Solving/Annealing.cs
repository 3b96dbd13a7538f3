using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// Improves a draft under a limit on each period's loss. Each period's loss has a price, which rises while the limit binds
/// and falls while it does not, so that the routes spend the allowed loss where it saves most.
/// </summary>
internal sealed class Annealing(
    ProductionCase study, WorkingPlan draft, Replanner replanner, LossPrices prices, double limit, Random random)
{
    private const int Rounds = 40;
    private const int StepsPerCustomer = 40;

    // Below this many customers, replanning alone finds the best routes.
    private const int ManyCustomers = 15;
    private const int RoundsPerRerouting = 5;
    private const int ReroutingStepsPerCustomer = 30;

    /// <returns>The visits of the best draft that it passed.</returns>
    public int[][][] Run(Cutoff cutoff)
    {
        double excessPrice = prices.Typical * Math.Pow(8, random.NextDouble());
        double Judged() => draft.Cost + draft.Losses.Select((loss, t) => (excessPrice + prices.Each[t]) * Math.Max(0, loss - limit)).Sum();
        double Priced()
        {
            double value = draft.Cost;
            for (int t = 0; t < study.Periods; t++)
            {
                value += prices.Each[t] * draft.Losses[t];
            }

            return value;
        }

        bool many = study.Customers.Length >= ManyCustomers;
        var (best, leastValue) = (draft.Visits, double.PositiveInfinity);
        double heat = random.NextDouble() * study.TravelCost.Average(from => from.Average()) * (many ? 0.1 : 1);
        int steps = 1 + (StepsPerCustomer * study.Customers.Length / Rounds / (many ? 2 : 1));
        for (int round = 0; Math.Max(round / (double)Rounds, 1 - cutoff.ShareLeft) is var done && done < 1; round++)
        {
            for (int t = 0; many && round % RoundsPerRerouting == 1 && t < study.Periods && !cutoff.HasPassed; t++)
            {
                draft.Reroute(t, Rerouting.Improve(
                    study, draft.Routes[t], prices.Each[t], ReroutingStepsPerCustomer * study.Customers.Length, 0.5 * (1 - done), random));
            }

            for (int step = 0; step < steps && !cutoff.HasPassed; step++)
            {
                double allowed = Priced() - (heat * (1 - done) * Math.Log(random.NextDouble()));
                replanner.Step();
                (best, leastValue) = Judged() is var value && value < leastValue ? (draft.Visits, value) : (best, leastValue);
                if (Priced() > allowed)
                {
                    draft.Undo();
                }

                draft.Keep();
            }

            prices.Follow(draft.Losses, limit, many ? 0.5 - (0.3 * done) : 1);
        }

        return best;
    }
}
