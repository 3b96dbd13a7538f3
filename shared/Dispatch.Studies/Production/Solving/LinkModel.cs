using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// The exact model: whether each link is driven in each period, and the load on it. The load falls by each delivery and is 0 on the
/// way home, which also rules out any round that delivers without passing the plant.
/// </summary>
internal sealed class LinkModel(ProductionCase study) : IScalarSolver<Supply>
{
    private readonly LotSizes _lotSizes = new(study);
    private readonly int _places = study.Customers.Length + 1;

    public Answer<Supply> Solve(Subproblem subproblem, Solution<Supply>? start, double floor, Cutoff cutoff)
    {
        using var programme = Programme.Integer(Programme.ManySmallSolves);
        var measures = new Measures(programme, 2);
        var cost = programme.AtMost(0).Minus(measures[0]);
        var stocks = new StockModel(study, programme, cost.SetCoefficient);
        var driven = Table.Of(study.Periods, t => AddPeriod(t, programme, stocks, cost, programme.AtMost(0).Minus(measures[1])));
        if (start is not null)
        {
            programme.Hint([.. driven.SelectMany((links, t) => Hints(links, start.Plan.RoutesIn(study, t)))]);
        }

        if (!measures.SolveInteger(subproblem, cutoff))
        {
            return new(null, measures.Bound);
        }

        // Sizing the lots again leaves nothing on a link that the solver drove a millionth of.
        var setUp = Table.Of(study.Periods, study.Products.Length, (t, p) => stocks.SetUp[t][p].SolutionValue() > 0.5);
        return new(_lotSizes.Solve(Array.ConvertAll(driven, Routes), setUp, subproblem, Cutoff.Never), measures.Bound);
    }

    public void Dispose() => _lotSizes.Dispose();

    private static IEnumerable<(Variable, double)> Hints(Variable[][] driven, Route[] routes)
    {
        var links = routes.SelectMany(route => route.Links).Select(link => (link.From, link.To)).ToHashSet();
        return driven.SelectMany((from, a) => from.Select((link, b) => (link, links.Contains((a, b)) ? 1.0 : 0)));
    }

    private int[][] Routes(Variable[][] driven)
    {
        IEnumerable<int> From(int place)
        {
            for (; place > 0; place = Array.FindIndex(driven[place], link => link.SolutionValue() > 0.5))
            {
                yield return place - 1;
            }
        }

        return [.. Enumerable.Range(1, _places - 1).Where(first => driven[0][first].SolutionValue() > 0.5)
            .Select(first => From(first).ToArray())];
    }

    private Variable[][] AddPeriod(int t, Programme programme, StockModel stocks, Constraint cost, Constraint loss)
    {
        var driven = Table.Of(_places, _places, (a, b) => programme.Count(a == b ? 0 : 1));
        var load = Table.Of(_places, _places, (a, b) => programme.Amount(a == b || b == 0 ? 0 : study.Vehicles.Capacity));
        double[] mostTaken = Array.ConvertAll(study.Customers, customer => MostTaken(customer, t));
        double mostOnBoard = Math.Min(study.Vehicles.Capacity, mostTaken.Sum());
        programme.AtMost(study.Vehicles.Count).Plus(driven[0]);
        for (int a = 0; a < _places; a++)
        {
            for (int b = 0; b < _places; b++)
            {
                cost.Plus(driven[a][b], study.TravelCost[a][b]);
                loss.Plus(driven[a][b], study.Risk[a][b] * study.Vehicles.Value).Plus(load[a][b], study.Risk[a][b] * study.UnitValue);
                programme.AtMost(0).Plus(load[a][b]).Minus(driven[a][b], mostOnBoard);
            }
        }

        var visited = Table.Of(_places - 1, _ => programme.Count(1));
        foreach (var (c, visit) in visited.Index())
        {
            programme.Exactly(0).Plus(driven[c + 1]).Minus(visit);
            programme.Exactly(0).Plus(driven.Select(from => from[c + 1])).Minus(visit);
            programme.Exactly(0).Plus(load.Select(from => from[c + 1])).Plus(load[c + 1], -1).Minus(stocks.Dropped[t][c]);
            programme.AtMost(0).Plus(stocks.Dropped[t][c]).Minus(visit, mostTaken[c]);
            programme.AtMost(0).Plus(visit).Plus(driven[0], -1);
            stocks.RequireVisit(t, c, visit);
            foreach (int other in Enumerable.Range(0, _places - 1).Where(other => other != c))
            {
                programme.AtMost(0).Plus(driven[c + 1][other + 1]).Plus(driven[other + 1][c + 1]).Minus(visit);
            }
        }

        return driven;
    }

    // More than a customer will ever use is delivered only to be rid of the plant's initial stock.
    private double MostTaken(Customer customer, int t) => Math.Min(
        Math.Min(study.Vehicles.Capacity, customer.Store.Storage + customer.Demand.Sum(ofProduct => ofProduct[t])),
        customer.Demand.Sum(ofProduct => ofProduct.Skip(t).Sum()) + study.Plant.Initial.Sum());
}
