using Dispatch.Machines.Forecasts;

namespace Dispatch.Machines.Orders;

/// <summary>A day's withdrawals as a log-logistic distribution through the forecast's median and 90th percentile.</summary>
internal sealed class DayDemand
{
    private static readonly double[] Chances = [0.03, 0.1, 0.22, 0.3, 0.2, 0.1, 0.04, 0.01];

    // The log-odds of the middle of each slice.
    private static readonly double[] LogOdds =
        [.. Chances.Select((chance, at) => Chances.Take(at).Sum() + (chance / 2)).Select(share => Math.Log(share / (1 - share)))];

    private readonly double _median;
    private readonly double _scale;

    public DayDemand(DayForecast forecast)
    {
        const double LeastScale = 0.01;
        _median = forecast.P50;
        _scale = _median > 0 ? Math.Max(LeastScale, Math.Log(forecast.P90 / _median) / Math.Log(9)) : LeastScale;
        Outcomes = [.. LogOdds.Zip(Chances, (logOdds, chance) => (_median * Math.Exp(_scale * logOdds), chance))];
    }

    /// <summary>A few amounts that stand for the whole distribution.</summary>
    public (double Amount, double Chance)[] Outcomes { get; }

    public double ChanceOver(double cash) => _median > 0 ? 1 / (1 + Math.Pow(cash / _median, 1 / _scale)) : 0;
}
