using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// Our own method. A child takes each period's routes from one parent; visits, routes and estimated amounts are annealed together;
/// then a linear programme sizes the lots.
/// </summary>
internal sealed class SupplyBreeder(ProductionCase study) : IBreeder<Supply>
{
    private const int FewCustomers = 25;

    private readonly LotSizes _lotSizes = new(study);
    private readonly LossPrices _prices = new(study);
    private readonly double _safestRoute = study.Vehicles.Value * (study.Risk[0].Skip(1).Min() + study.Risk.Skip(1).Min(from => from[0]));

    public Solution<Supply> Idle { get; } = Supply.Idle(study).Measured(study);

    public int Patience => 120;

    public bool MustIdle(Subproblem subproblem) => subproblem.Limits[1] < _safestRoute;

    public Solution<Supply>? Breed(Solution<Supply> mother, Solution<Supply> father, Subproblem subproblem, Random random, Cutoff cutoff)
    {
        // When only the loss counts, aim under the mother's.
        bool costCounts = subproblem.Weights[0] > 0 || double.IsFinite(subproblem.Limits[0]);
        double limit = costCounts ? subproblem.Limits[1] : mother.Objectives[1] * random.NextDouble();
        bool few = study.Customers.Length <= FewCustomers;
        int cut = few && random.Next(3) == 0 ? random.Next(study.Periods) : study.Periods;
        var parents = Table.Of(study.Periods, t => (t < cut ? mother : father).Plan);
        bool allSetUp = !few || random.Next(3) == 0 || mother.Objectives[1] == 0;
        var setUp = Table.Of(study.Periods, study.Products.Length, (t, p) =>
            (allSetUp || parents[t].Made[t][p] > 0) ^ (few && random.Next(2 * study.Periods * study.Products.Length) == 0));

        var orders = new Orders(study, setUp);
        var draft = new WorkingPlan(study, orders, Table.Of(study.Periods, t => parents[t].RoutesIn(study, t)));
        var replanner = new Replanner(study, draft, orders, _prices.Each, limit, random);
        _prices.Follow(draft.Losses, limit, 1);
        int[][][] visits;
        if (few && random.Next(2) == 0)
        {
            // A plain mutation lets the programme judge what the estimates would turn down.
            replanner.Step();
            visits = draft.Visits;
        }
        else
        {
            visits = new Annealing(study, draft, replanner, _prices, limit, random).Run(cutoff.Share(0.75));
        }

        return WithFewerSetups(visits, setUp, subproblem, Cutoff.After(cutoff.SecondsLeft + 1, cutoff.Stop));
    }

    public void Dispose() => _lotSizes.Dispose();

    // Tries each setup without which the lot could be bought, or made earlier and held, for less.
    private Solution<Supply>? WithFewerSetups(int[][][] visits, bool[][] setUp, Subproblem subproblem, Cutoff cutoff)
    {
        var best = _lotSizes.Solve(visits, setUp, subproblem, cutoff);
        for (int at = (study.Periods * study.Products.Length) - 1; at >= 0 && best is not null && !cutoff.HasPassed; at--)
        {
            var (t, p) = Math.DivRem(at, study.Products.Length);
            var (product, made) = (study.Products[p], best.Plan.Made);
            double extraEach =
                Math.Min(product.OutsourceCost - product.UnitCost, t > 0 ? study.Plant.HoldingCost[p] : double.PositiveInfinity);
            if (made[t][p] > 0 && made[t][p] * extraEach < product.SetupCost)
            {
                var fewer = Table.Of(study.Periods, study.Products.Length, (u, q) => made[u][q] > 0 && (u, q) != (t, p));
                var other = _lotSizes.Solve(visits, fewer, subproblem, cutoff);
                best = other is not null && subproblem.Value(other.Objectives) < subproblem.Value(best.Objectives) ? other : best;
            }
        }

        return best;
    }
}
