using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>A solver's plan. Whatever a customer then lacks, it buys in the period that it needs it.</summary>
/// <param name="Routes">By period: the customers of each vehicle that drives.</param>
/// <param name="Made">By period and product.</param>
/// <param name="Delivered">By period, customer and product.</param>
internal sealed record Supply(int[][][] Routes, double[][] Made, double[][][] Delivered)
{
    public static Supply Idle(ProductionCase study) => new(
        Table.Of(study.Periods, _ => Array.Empty<int[]>()),
        Table.Of(study.Periods, study.Products.Length, (_, _) => 0.0),
        Table.Of(study.Periods, study.Customers.Length, study.Products.Length, (_, _, _) => 0.0));

    public Route[] RoutesIn(ProductionCase study, int period) =>
        Array.ConvertAll(Routes[period], customers => Route.Of(study, customers, c => Delivered[period][c].Sum()));

    /// <summary>What the plant cannot store after period 1. Only its initial stock can cause that.</summary>
    public double Overflow(ProductionCase study) =>
        Terms.Clean(study.Plant.Initial.Sum()
            + Made[0].Sum() - Delivered[0].Sum(amounts => amounts.Sum()) - (study.Plant.Storage * (1 + 1e-7)) - 1e-7);

    public Solution<Supply> Measured(ProductionCase study)
    {
        var routes = Table.Of(study.Periods, t => RoutesIn(study, t));
        double cost = routes.Sum(inPeriod => inPeriod.Sum(route => route.Travel));
        foreach (var (p, product) in study.Products.Index())
        {
            double stock = study.Plant.Initial[p];
            for (int t = 0; t < study.Periods; t++)
            {
                stock += Made[t][p] - Delivered[t].Sum(amounts => amounts[p]);
                cost += (Made[t][p] * product.UnitCost) + (Made[t][p] > 0 ? product.SetupCost : 0) + (stock * study.Plant.HoldingCost[p]);
            }

            for (int c = 0; c < study.Customers.Length; c++)
            {
                var (bought, held) = Consume(study.Customers[c], c, p, null);
                cost += (bought * product.OutsourceCost) + (held * study.Customers[c].Store.HoldingCost[p]);
            }
        }

        return new(this, [cost, routes.Max(inPeriod => inPeriod.Sum(route => route.Loss))]);
    }

    public ProductionPlan Written(ProductionCase study)
    {
        var bought = Table.Of(study.Customers.Length, study.Products.Length, (c, p) =>
        {
            double[] byPeriod = new double[study.Periods];
            Consume(study.Customers[c], c, p, byPeriod);
            return byPeriod;
        });
        IReadOnlyDictionary<string, double> ByProduct(IEnumerable<double> amounts) =>
            study.Products.Zip(amounts.Select(Terms.Clean)).Where(pair => pair.Second > 0)
                .ToDictionary(pair => pair.First.Id, pair => pair.Second);
        return new(Table.Of(study.Periods, t => new PeriodPlan(
            t + 1,
            ByProduct(Made[t]),
            [.. Routes[t].Select((route, k) =>
                new PlannedRoute(k + 1, [.. route.Select(c => new PlannedStop(study.Customers[c].Id, ByProduct(Delivered[t][c])))]))],
            study.Customers.Select((customer, c) => (customer.Id, Amounts: ByProduct(bought[c].Select(byPeriod => byPeriod[t]))))
                .Where(purchase => purchase.Amounts.Count > 0).ToDictionary())));
    }

    private (double Bought, double Held) Consume(Customer customer, int c, int p, double[]? boughtByPeriod)
    {
        var (stock, bought, held) = (customer.Store.Initial[p], 0.0, 0.0);
        for (int t = 0; t < Delivered.Length; t++)
        {
            stock += Delivered[t][c][p] - customer.Demand[p][t];
            double lacking = Math.Max(0, -stock);
            (stock, bought, held) = (stock + lacking, bought + lacking, held + stock + lacking);
            boughtByPeriod?[t] = lacking;
        }

        return (bought, held);
    }
}
