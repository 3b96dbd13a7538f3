using Dispatch.Machines.Forecasts;

namespace Dispatch.Machines.Orders;

/// <summary>The cash in a machine as a day begins. It is uncertain by the withdrawals that have not been reported yet.</summary>
internal readonly record struct Balance(double Cash, double Deviation = 0)
{
    public double High => Cash + (DayForecast.DeviationsToP90 * Deviation);
}

/// <summary>The best filling today, and what it saves against waiting, before the cost of the stop itself.</summary>
internal readonly record struct Refill(int Cassettes, double Saving);

/// <summary>
/// One machine's least expected cost from each balance on each day ahead, worked backwards from the last (dynamic programming). On each
/// later day that a van can come, it may be filled at the usual cost of a stop.
/// </summary>
internal sealed class RefillModel
{
    public const int DaysAhead = 28;

    private const int Steps = 64;
    private const int MostAmountsTried = 24;

    // Five balances that stand for a normal distribution (Gauss-Hermite).
    private static readonly (double Deviations, double Chance)[] Balances =
        [(-2.857, 0.0113), (-1.356, 0.2221), (0, 0.5332), (1.356, 0.2221), (2.857, 0.0113)];

    private readonly Machine _machine;
    private readonly OrderCosts _costs;
    private readonly double _cassette;
    private readonly double _top;
    private readonly DayDemand _today;
    private readonly double[] _costFromTomorrow;

    /// <param name="days">From today.</param>
    public RefillModel(Machine machine, ReadOnlySpan<DayForecast> days, ReadOnlySpan<bool> canBeFilled, double usualStop, OrderCosts costs)
    {
        _machine = machine;
        _costs = costs;
        _cassette = (double)machine.Cassette;
        double total = 0;
        foreach (var day in days)
        {
            total += day.Mean;
        }

        _top = Math.Min((double)machine.Capacity, (2 * total) + _cassette);
        _today = new(days[0]);
        _costFromTomorrow = CostAfterLastDay(Math.Max(total / days.Length, _top * 1e-6), usualStop);
        for (int day = days.Length - 1; day > 0; day--)
        {
            _costFromTomorrow = CostFrom(new(days[day]), canBeFilled[day], usualStop);
        }
    }

    /// <summary>No cassettes if none fits.</summary>
    public Refill BestToday(Balance balance)
    {
        double waiting = Expected(cash => Unfilled(_today, cash));
        Refill best = new(0, double.NegativeInfinity);
        foreach (int cassettes in Choices(balance.High))
        {
            double filling = Expected(cash => DryBeforeVan(_today, cash) + Unfilled(_today, cash + (cassettes * _cassette)));
            best = waiting - filling > best.Saving ? new(cassettes, waiting - filling) : best;
        }

        return best;

        double Expected(Func<double, double> cost) =>
            Balances.Sum(one => one.Chance * cost(Math.Max(0, balance.Cash + (one.Deviations * balance.Deviation))));
    }

    // What the economic order quantity says of the days after the last, so that the model's end does not shape today's order.
    private double[] CostAfterLastDay(double daily, double usualStop)
    {
        double interest = _costs.InterestFor(1);
        double order = interest > 0 ? Math.Clamp(Math.Sqrt(2 * usualStop * daily / interest), Math.Min(daily, _top), _top) : _top;
        double costADay = (usualStop * daily / order) + (interest * order / 2);
        return [.. Enumerable.Range(0, Steps + 1).Select(CashAt).Select(cash => ((interest * cash / 2) - costADay) * cash / daily)];
    }

    private double[] CostFrom(DayDemand day, bool canBeFilled, double usualStop)
    {
        double[] unfilled = new double[Steps + 1];
        for (int step = 0; step <= Steps; step++)
        {
            unfilled[step] = Unfilled(day, CashAt(step));
        }

        double[] least = [.. unfilled];
        for (int step = 0; canBeFilled && step <= Steps; step++)
        {
            double cash = CashAt(step);
            double visit = usualStop + DryBeforeVan(day, cash);
            foreach (int cassettes in Choices(cash))
            {
                least[step] = Math.Min(least[step], visit + Between(unfilled, cash + (cassettes * _cassette)));
            }
        }

        return least;
    }

    // Down from the most that fits, so that a full machine is always among them.
    private IEnumerable<int> Choices(double cash)
    {
        int most = Math.Min(_machine.CassettesThatFit(cash), (int)Math.Clamp((_top - cash) / _cassette, 0, int.MaxValue));
        int stride = 1 + (most / MostAmountsTried);
        for (int cassettes = most; cassettes > 0; cassettes -= stride)
        {
            yield return cassettes;
        }
    }

    private double Unfilled(DayDemand day, double cash)
    {
        double cost = _costs.DryDay * day.ChanceOver(cash);
        foreach (var (amount, chance) in day.Outcomes)
        {
            double left = Math.Max(0, cash - amount);
            cost += chance * (_costs.InterestFor(left) + Between(_costFromTomorrow, left));
        }

        return cost;
    }

    private double DryBeforeVan(DayDemand day, double cash) => _costs.DryDay * day.ChanceOver(cash / Machine.ShareBeforeVan);

    private double CashAt(int step) => _top * step / Steps;

    private double Between(double[] costs, double cash)
    {
        double at = cash * Steps / _top;
        int below = (int)Math.Min(at, Steps - 1);
        return costs[below] + ((at - below) * (costs[below + 1] - costs[below]));
    }
}
