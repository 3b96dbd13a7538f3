namespace Dispatch.Machines.Forecasts;

/// <summary>What a machine that has cash will be asked for on one day. One day in ten is under P10, and one in ten over P90.</summary>
internal readonly record struct DayForecast(double Mean, double P10, double P50, double P90)
{
    /// <summary>How many standard deviations a normal distribution's 90th percentile is above its mean.</summary>
    public const double DeviationsToP90 = 1.2816;

    public double Deviation => (P90 - P10) / (2 * DeviationsToP90);

    public DayForecast Times(double share) => new(share * Mean, share * P10, share * P50, share * P90);

    /// <summary>A busy day tends to be followed by another, so the errors of these days cancel only in part.</summary>
    public static double DeviationOfSum(ReadOnlySpan<DayForecast> days)
    {
        const double Correlation = 0.2;
        double sum = 0;
        double squares = 0;
        foreach (var day in days)
        {
            sum += day.Deviation;
            squares += day.Deviation * day.Deviation;
        }

        return Math.Sqrt(((1 - Correlation) * squares) + (Correlation * sum * sum));
    }
}
