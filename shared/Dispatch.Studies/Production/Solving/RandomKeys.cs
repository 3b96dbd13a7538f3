using Dispatch.Pareto.Evolution;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>
/// The paper's chromosome (section 4.2). Each period has keys whose order gives the routes, with a separator between vehicles;
/// a gene for each product's lot; and one for each customer's delivery of each product. The paper does not say how it keeps
/// the limits: here a gene is a share of what would be of use, cut down to what fits.
/// </summary>
internal sealed class RandomKeys(ProductionCase study)
{
    // Genes this near an end count as the end, or "none" and "all" would almost never be drawn.
    private const double DeadZone = 0.15;
    private const double OverflowPenalty = 1e9;

    private readonly int _customers = study.Customers.Length, _products = study.Products.Length;
    private readonly int _keys = study.Customers.Length + study.Vehicles.Count - 1;
    private readonly double[][][] _demandLeft = Table.Of(
        study.Periods, study.Customers.Length, study.Products.Length, (t, c, p) => study.Customers[c].Demand[p].Skip(t).Sum());

    private int GenesPerPeriod => _keys + _products + (_customers * _products);

    /// <summary>One founder buys everything, so that the front has its safe end.</summary>
    public RealGenetics Genetics => new(study.Periods * GenesPerPeriod, Objectives, new double[study.Periods * GenesPerPeriod]);

    public Supply Decode(double[] genes)
    {
        var supply = new Supply(new int[study.Periods][][], new double[study.Periods][], new double[study.Periods][][]);
        double[][] stock = [.. study.Customers.Select(customer => customer.Store.Initial.ToArray())];
        double[] atPlant = [.. study.Plant.Initial];
        for (int t = 0; t < study.Periods; t++)
        {
            var period = new ArraySegment<double>(genes, t * GenesPerPeriod, GenesPerPeriod);
            double[][] delivered = supply.Delivered[t] =
                Table.Of(_customers, c => Wanted(t, c, stock[c], period.AsSpan(_keys + ((c + 1) * _products))));
            var routes = Routes([.. period[.._keys]]);
            routes.ForEach(route => CutTo(study.Vehicles.Capacity, [.. route.Select(c => delivered[c])]));
            supply.Made[t] = Make(t, period[_keys..], atPlant, delivered);
            supply.Routes[t] =
                [.. routes.Select(route => route.Where(c => delivered[c].Sum() > 0).ToArray()).Where(route => route.Length > 0)];
            for (int c = 0; c < _customers; c++)
            {
                for (int p = 0; p < _products; p++)
                {
                    stock[c][p] = Math.Max(0, stock[c][p] + delivered[c][p] - study.Customers[c].Demand[p][t]);
                }
            }
        }

        return supply;
    }

    private static double Share(double gene) => Math.Clamp((gene - DeadZone) / (1 - (2 * DeadZone)), 0, 1);

    private static void CutTo(double limit, params double[][] amounts)
    {
        double total = amounts.Sum(row => row.Sum());
        foreach (double[] row in total > Math.Max(0, limit) ? amounts : [])
        {
            for (int p = 0; p < row.Length; p++)
            {
                row[p] *= Math.Max(0, limit) / total;
            }
        }
    }

    private double[] Objectives(double[] genes)
    {
        var supply = Decode(genes);
        double penalty = OverflowPenalty * supply.Overflow(study);
        return [.. supply.Measured(study).Objectives.Select(value => value + penalty)];
    }

    // The first half of a gene's range covers this period's need; the second half stocks up for later ones.
    private double[] Wanted(int t, int c, double[] stock, ReadOnlySpan<double> genes)
    {
        double[] now = new double[_products], later = new double[_products];
        double room = study.Customers[c].Store.Storage;
        for (int p = 0; p < _products; p++)
        {
            double share = 2 * Share(genes[p]), lacking = study.Customers[c].Demand[p][t] - stock[p], kept = Math.Max(0, -lacking);
            now[p] = Math.Min(1, share) * Math.Max(0, lacking);
            later[p] = Math.Max(0, share - 1) * Math.Max(0, _demandLeft[t][c][p] - study.Customers[c].Demand[p][t] - kept);
            room -= kept;
        }

        CutTo(room, later);
        return [.. now.Zip(later, (a, b) => a + b)];
    }

    private List<List<int>> Routes(double[] keys)
    {
        int[] order = [.. Enumerable.Range(0, _keys)];
        Array.Sort(keys, order);
        List<List<int>> routes = [[]];
        foreach (int key in order)
        {
            if (key < _customers)
            {
                routes[^1].Add(key);
            }
            else
            {
                routes.Add([]);
            }
        }

        return routes;
    }

    // A lot works as a delivery does. Deliveries that the plant then cannot fill are cut.
    private double[] Make(int t, ArraySegment<double> genes, double[] atPlant, double[][] delivered)
    {
        double[] sent = Table.Of(_products, p => delivered.Sum(amounts => amounts[p]));
        double[] now = Table.Of(_products, p => Math.Min(1, 2 * Share(genes[p])) * Math.Max(0, sent[p] - atPlant[p]));
        double[] later = Table.Of(_products, p =>
            t + 1 < study.Periods ? Math.Max(0, (2 * Share(genes[p])) - 1) * _demandLeft[t + 1].Sum(demand => demand[p]) : 0);
        CutTo(study.Capacity, now);
        for (int p = 0; p < _products; p++)
        {
            double filled = sent[p] > atPlant[p] + now[p] ? (atPlant[p] + now[p]) / sent[p] : 1;
            Array.ForEach(delivered, amounts => amounts[p] *= filled);
            atPlant[p] = Math.Max(0, atPlant[p] + now[p] - (sent[p] * filled));
        }

        CutTo(Math.Min(study.Capacity - now.Sum(), study.Plant.Storage - atPlant.Sum()), later);
        return Table.Of(_products, p =>
        {
            atPlant[p] += later[p];
            return now[p] + later[p] is > 1e-8 and var made ? made : 0;
        });
    }
}
