namespace Dispatch.Machines.Forecasts;

/// <summary>A series as a sum of terms. Each round fits every term in turn to what the others leave (backfitting).</summary>
internal sealed class SeriesFit(IReadOnlyList<ITerm> terms, int allDays)
{
    private readonly double[][] _values = [.. terms.Select(_ => new double[allDays])];

    /// <summary>The sum, for the past days and those to come.</summary>
    public double[] Total { get; } = new double[allDays];

    public double[] ValuesOf(int term) => _values[term];

    public void Improve(double[] observed, double[] weights)
    {
        double[] unexplained = new double[observed.Length];
        for (int term = 0; term < terms.Count; term++)
        {
            double[] values = _values[term];
            for (int day = 0; day < values.Length; day++)
            {
                Total[day] -= values[day];
            }

            for (int day = 0; day < observed.Length; day++)
            {
                unexplained[day] = observed[day] - Total[day];
            }

            terms[term].Fit(unexplained, weights, values);
            for (int day = 0; day < values.Length; day++)
            {
                Total[day] += values[day];
            }
        }
    }
}
