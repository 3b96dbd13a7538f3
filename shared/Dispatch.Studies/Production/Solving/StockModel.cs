using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// The lot-sizing part of the model: what is made, held, delivered and bought, and what that costs. Indices start with the period.
/// </summary>
internal sealed class StockModel
{
    private readonly ProductionCase _study;
    private readonly Programme _programme;
    private readonly Variable[][] _made;
    private readonly Variable[][][] _delivered, _bought, _held;

    /// <param name="charge">Is told what one unit of each variable costs.</param>
    public StockModel(ProductionCase study, Programme programme, Action<Variable, double> charge)
    {
        var (periods, customers, products) = (study.Periods, study.Customers.Length, study.Products.Length);
        (_study, _programme) = (study, programme);
        Variable Costing(double each, double most = double.PositiveInfinity)
        {
            var variable = programme.Amount(most);
            charge(variable, each);
            return variable;
        }

        SetUp = Table.Of(periods, products, (_, _) => programme.Count(1));
        _made = Table.Of(periods, products, (_, p) => Costing(study.Products[p].UnitCost));
        _delivered = Table.Of(periods, customers, products, (_, _, _) => programme.Amount());
        _bought = Table.Of(
            periods, customers, products, (t, c, p) => Costing(study.Products[p].OutsourceCost, study.Customers[c].Demand[p][t]));
        _held = Table.Of(periods, customers, products, (_, c, p) => Costing(study.Customers[c].Store.HoldingCost[p]));
        Dropped = Table.Of(periods, customers, (_, _) => programme.Amount());
        var atPlant = Table.Of(periods, products, (_, p) => Costing(study.Plant.HoldingCost[p]));
        for (int t = 0; t < periods; t++)
        {
            Array.ForEach([.. SetUp[t].Zip(study.Products)], setUp => charge(setUp.First, setUp.Second.SetupCost));
            AddPlant(t, atPlant);
            for (int c = 0; c < customers; c++)
            {
                AddCustomer(t, c);
            }
        }
    }

    /// <summary>By period and product.</summary>
    public Variable[][] SetUp { get; }

    /// <summary>By period and customer: all products together.</summary>
    public Variable[][] Dropped { get; }

    /// <summary>Without a visit, a period's demand comes from stock or is bought. Saying so by product tightens the relaxation.</summary>
    public void RequireVisit(int t, int c, Variable visited)
    {
        foreach (var (p, demand) in _study.Customers[c].Demand.Index())
        {
            double initial = t == 0 ? _study.Customers[c].Store.Initial[p] : 0;
            var row = _programme.AtLeast(demand[t] - initial).Plus(_bought[t][c][p]).Plus(visited, demand[t]);
            row.Plus(t == 0 ? [] : [_held[t - 1][c][p]]);
        }
    }

    public Supply Read(int[][][] routes) => new(
        routes,
        Array.ConvertAll(_made, inPeriod => Array.ConvertAll(inPeriod, made => made.Clean() is > 1e-7 and var amount ? amount : 0)),
        Table.Of(_study.Periods, _study.Customers.Length, (t, c) => Array.ConvertAll(_delivered[t][c], Terms.Clean)));

    private void AddPlant(int t, Variable[][] atPlant)
    {
        _programme.AtMost(_study.Capacity).Plus(_made[t]);
        _programme.AtMost(_study.Plant.Storage).Plus(atPlant[t]);
        for (int p = 0; p < _study.Products.Length; p++)
        {
            double wanted = _study.Customers.Sum(customer => customer.Demand[p].Skip(t).Sum());
            _programme.AtMost(0).Plus(_made[t][p]).Minus(SetUp[t][p], Math.Min(_study.Capacity, wanted));
            _programme.Exactly(t == 0 ? -_study.Plant.Initial[p] : 0)
                .Plus(t == 0 ? [] : [atPlant[t - 1][p]]).Plus(_made[t][p]).Minus(atPlant[t][p])
                .Plus(_delivered[t].Select(amounts => amounts[p]), -1);
        }
    }

    private void AddCustomer(int t, int c)
    {
        var customer = _study.Customers[c];
        _programme.AtMost(customer.Store.Storage).Plus(_held[t][c]);
        _programme.Exactly(0).Plus(_delivered[t][c]).Minus(Dropped[t][c]);
        for (int p = 0; p < _study.Products.Length; p++)
        {
            _programme.Exactly(customer.Demand[p][t] - (t == 0 ? customer.Store.Initial[p] : 0))
                .Plus(t == 0 ? [] : [_held[t - 1][c][p]]).Plus(_delivered[t][c][p]).Plus(_bought[t][c][p]).Minus(_held[t][c][p]);
        }
    }
}
