using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Production.Solving;

/// <summary>What a unit of accident loss counts as in cost, in each period: the multipliers of the limit.</summary>
internal sealed class LossPrices
{
    private const double Least = 1e-4, Most = 1e3;

    public LossPrices(ProductionCase study)
    {
        double saving = study.Products.Average(product => Math.Max(product.OutsourceCost - product.UnitCost, 0.1 * product.OutsourceCost));
        double loss = study.Risk.Average(from => from.Average()) * (study.UnitValue + (study.Vehicles.Value / study.Vehicles.Capacity));
        Typical = (saving + 1e-9) / (loss + 1e-9) / 4;
        Each = Table.Of(study.Periods, _ => Typical);
    }

    /// <summary>About the price at which an average route stops paying.</summary>
    public double Typical { get; }

    public double[] Each { get; }

    /// <summary>Raises the price of each period that is over the limit, and lowers the others.</summary>
    public void Follow(double[] losses, double limit, double pace)
    {
        foreach (var (t, loss) in losses.Index())
        {
            double factor = Math.Pow(Math.Clamp((loss + 1e-9) / (limit + 1e-9), 0.6, 1.6), pace);
            Each[t] = double.IsFinite(limit) ? Math.Clamp(Each[t] * factor, Least * Typical, Most * Typical) : 0;
        }
    }
}
