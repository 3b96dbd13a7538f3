using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// The best amounts for given routes and setups, by linear programme: on a fixed route, the accident loss is linear in what each
/// stop gets. One programme serves every call, so each starts from the last one's basis.
/// </summary>
internal sealed class LotSizes : IDisposable
{
    private readonly Programme _programme = Programme.Linear(solvedAgain: true);
    private readonly ProductionCase _study;
    private readonly Measures _worstLoss;
    private readonly StockModel _stocks;
    private readonly Constraint[] _losses;
    private readonly Constraint[][] _loads;
    private int[][][] _routes;

    public LotSizes(ProductionCase study)
    {
        (_study, _worstLoss, _routes) = (study, new(_programme, 1), Supply.Idle(study).Routes);
        _stocks = new(study, _programme, _programme.Objective.SetCoefficient);
        _losses = Table.Of(study.Periods, _ => _programme.AtMost(0).Minus(_worstLoss[0]));
        _loads = Table.Of(study.Periods, study.Vehicles.Count, (_, _) => _programme.AtMost(study.Vehicles.Capacity));
        Array.ForEach([.. _stocks.Dropped.SelectMany(inPeriod => inPeriod)], dropped => dropped.SetUb(0));
    }

    /// <param name="setUp">By period and product.</param>
    /// <returns>Null if the routes cannot keep the limits, or the time ran out.</returns>
    public Solution<Supply>? Solve(int[][][] routes, bool[][] setUp, Subproblem subproblem, Cutoff cutoff)
    {
        for (int t = 0; t < _study.Periods; t++)
        {
            Lay(t, routes[t]);
            Array.ForEach([.. _stocks.SetUp[t].Zip(setUp[t])], pair => pair.First.SetBounds(pair.Second ? 1 : 0, pair.Second ? 1 : 0));
        }

        _routes = routes;

        // A row for the cost would be dense, and slow every pivot. It is only ever limited to its least, so the loss just breaks ties.
        var (weights, limits) = (subproblem.Weights, subproblem.Limits);
        double lossPrice = weights[0] > 0 ? weights[1] / weights[0] : double.IsFinite(limits[0]) ? 1e-6 : 1e3;
        bool solved = _worstLoss.SolveLinear(new([lossPrice], [limits[1]]), cutoff, dual: true);
        return solved ? WithoutEmptyRoutes(_stocks.Read(routes)).Measured(_study) : null;
    }

    public void Dispose() => _programme.Dispose();

    // An empty stop stays, because the way through it may be the safer one.
    private static Supply WithoutEmptyRoutes(Supply supply) => supply with
    {
        Routes = [.. supply.Routes.Select((routes, t) => Array.FindAll(routes, route => route.Any(c => supply.Delivered[t][c].Sum() > 0)))],
    };

    private void Lay(int t, int[][] routes)
    {
        foreach (var (k, c) in _routes[t].SelectMany((route, k) => route.Select(c => (k, c))))
        {
            _loads[t][k].Plus(_stocks.Dropped[t][c], 0);
            _stocks.Dropped[t][c].SetUb(0);
        }

        var empty = Array.ConvertAll(routes, customers => Route.Of(_study, customers, _ => 0));
        foreach (var (k, route) in empty.Index())
        {
            foreach (var (c, link) in route.Customers.Zip(route.Links))
            {
                _loads[t][k].Plus(_stocks.Dropped[t][c]);
                _losses[t].Plus(_stocks.Dropped[t][c], _study.UnitValue * (link.RiskBefore + link.Risk));
                _stocks.Dropped[t][c].SetUb(_study.Vehicles.Capacity);
            }
        }

        _losses[t].SetUb(-empty.Sum(route => route.Loss));
    }
}
