using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>
/// A quick estimate of the penalty as trips come and go: each delivery meets the oldest demand, and a surplus is wasted.
/// Unfairness is priced, not forbidden: a service level pays by the square of its distance from a band.
/// </summary>
internal sealed class Ledger
{
    // At this distance from the band, one more unit is worth a typical unmet penalty.
    private const double Softness = 0.02;

    private readonly ReliefCase _study;
    private readonly Penalties _penalties;
    private readonly double[][][] _delivered;
    private readonly Account[][] _accounts;
    private readonly double[] _met;
    private readonly double _halfBand, _stiffness;
    private double _centre;

    public Ledger(ReliefCase study, Penalties penalties, double band)
    {
        (_study, _penalties, _halfBand) = (study, penalties, band / 2);
        _stiffness = study.Items.Select((_, i) => penalties.Never(i, study.Periods / 2)).Average() / (2 * Softness);
        _delivered = Table.Of(study.Areas.Length, study.Items.Length, (_, _) => new double[study.Periods]);
        _accounts = Table.Of(study.Areas.Length, study.Items.Length, Settle);
        _met = new double[study.Areas.Length];
        Recentre();
    }

    public double Total { get; private set; }

    public void Add(int area, int item, int period, double amount)
    {
        _delivered[area][item][period] += amount;
        var (before, after) = (_accounts[area][item], Settle(area, item));
        Total -= Gain(area, new(amount, before.Penalty - after.Penalty, after.Met - before.Met));
        (_accounts[area][item], _met[area]) = (after, _met[area] + after.Met - before.Met);
    }

    /// <summary>What a further delivery would do. That holds until the same area gets the same item.</summary>
    public Helping Weigh(int area, int item, int period, double amount)
    {
        var before = _accounts[area][item];
        _delivered[area][item][period] += amount;
        var after = Settle(area, item);
        _delivered[area][item][period] -= amount;
        return new(amount, before.Penalty - after.Penalty, after.Met - before.Met);
    }

    /// <summary>How much the total would fall by.</summary>
    public double Gain(int area, Helping helping) => double.IsInfinity(_halfBand)
        ? helping.PenaltySaved
        : helping.PenaltySaved + Unfairness(area, _met[area]) - Unfairness(area, _met[area] + helping.Met);

    public double Owed(int area, int item, int period)
    {
        double[] demand = _study.Areas[area].Demand[item], delivered = _delivered[area][item];
        double owed = 0;
        for (int t = 0; t <= period; t++)
        {
            owed = double.MaxNative(0, owed + demand[t] - delivered[t]);
        }

        return owed;
    }

    /// <summary>Moves the band to where the areas above it and below it balance.</summary>
    public void Recentre()
    {
        var (low, high) = (0.0, 1.0);
        for (int halving = 0; halving < 14 && double.IsFinite(_halfBand); halving++)
        {
            _centre = (low + high) / 2;
            double above = 0;
            for (int j = 0; j < _met.Length; j++)
            {
                above += _study.Areas[j].Asked * Outside(j, _met[j]);
            }

            (low, high) = above >= 0 ? (_centre, high) : (low, _centre);
        }

        Total = Enumerable.Range(0, _met.Length).Sum(j => _accounts[j].Sum(account => account.Penalty) + Unfairness(j, _met[j]));
    }

    private double Unfairness(int area, double met) =>
        Outside(area, met) is var outside ? _stiffness * _study.Areas[area].Asked * outside * outside : 0;

    private double Outside(int area, double met)
    {
        double off = _study.Areas[area].Asked > 0 ? (met / _study.Areas[area].Asked) - _centre : 0;
        return off - Math.Clamp(off, -_halfBand, _halfBand);
    }

    private Account Settle(int area, int item)
    {
        double[] demand = _study.Areas[area].Demand[item], delivered = _delivered[area][item];
        double penalty = 0, met = 0, owed = demand[0];
        int oldest = 0;
        for (int t = 0; t < demand.Length; t++)
        {
            for (double left = delivered[t]; left > 0 && oldest <= t;)
            {
                double amount = double.MinNative(left, owed);
                (penalty, met, left, owed) =
                    (penalty + (amount * _penalties.Late(item, oldest, t)), met + amount, left - amount, owed - amount);
                owed = owed > 0 ? owed : ++oldest < demand.Length ? demand[oldest] : 0;
            }
        }

        for (int asked = oldest; asked < demand.Length; asked++)
        {
            penalty += (asked == oldest ? owed : demand[asked]) * _penalties.Never(item, asked);
        }

        return new(penalty, met);
    }

    private readonly record struct Account(double Penalty, double Met);
}

internal readonly record struct Helping(double Amount, double PenaltySaved, double Met);
