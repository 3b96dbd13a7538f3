namespace Dispatch.Machines.Forecasts;

/// <summary>One part of a series' logarithm, over the past days and those to come. It is 0 unless the data object.</summary>
internal interface ITerm
{
    /// <summary>Writes the likeliest values of this part, given what the other parts leave unexplained.</summary>
    /// <param name="weights">For each past day, one over its variance; 0 if nothing is known of it.</param>
    void Fit(double[] unexplained, double[] weights, double[] values);
}

/// <summary>A multiple of one given series.</summary>
internal sealed class MultipleTerm(double[] shape, double spread) : ITerm
{
    public void Fit(double[] unexplained, double[] weights, double[] values)
    {
        double sum = 0;
        double precision = 1 / (spread * spread);
        for (int day = 0; day < weights.Length; day++)
        {
            sum += weights[day] * unexplained[day] * shape[day];
            precision += weights[day] * shape[day] * shape[day];
        }

        double multiple = sum / precision;
        for (int day = 0; day < values.Length; day++)
        {
            values[day] = multiple * shape[day];
        }
    }
}

/// <summary>One value for each group of days.</summary>
/// <param name="learnsSpread">The spread is then only a first guess, which each fit corrects (MacKay's update).</param>
internal sealed class GroupTerm(int[] groups, double spread, bool learnsSpread = false) : ITerm
{
    // The first guess counts for as much as so many groups that are well known.
    private const double GuessWeight = 3;

    private readonly int _count = groups.Max() + 1;
    private readonly double _guessedVariance = spread * spread;
    private double _variance = spread * spread;

    public void Fit(double[] unexplained, double[] weights, double[] values)
    {
        Span<double> effects = stackalloc double[_count];
        Span<double> precisions = stackalloc double[_count];
        for (int day = 0; day < weights.Length; day++)
        {
            if (groups[day] is var group and not CalendarGroups.None)
            {
                effects[group] += weights[day] * unexplained[day];
                precisions[group] += weights[day];
            }
        }

        double squares = GuessWeight * _guessedVariance;
        double known = GuessWeight;
        for (int group = 0; group < _count; group++)
        {
            double precision = precisions[group] + (1 / _variance);
            effects[group] /= precision;
            squares += effects[group] * effects[group];
            known += precisions[group] / precision;
        }

        _variance = learnsSpread ? squares / known : _variance;
        for (int day = 0; day < values.Length; day++)
        {
            values[day] = groups[day] == CalendarGroups.None ? 0 : effects[groups[day]];
        }
    }
}

/// <summary>A level that wanders and is drawn back to 0: an autoregression of order one, smoothed exactly by a tridiagonal solve.</summary>
/// <param name="stepDays">With 7, each weekday has a level of its own.</param>
internal sealed class DriftTerm(double spread, double halfLifeDays, int stepDays = 1) : ITerm
{
    private readonly double _kept = Math.Pow(0.5, stepDays / halfLifeDays);

    public void Fit(double[] unexplained, double[] weights, double[] values)
    {
        int past = weights.Length;
        double stepPrecision = 1 / (spread * spread * (1 - (_kept * _kept)));
        double link = stepPrecision * _kept;
        Span<double> inverses = stackalloc double[past];
        for (int day = 0; day < past; day++)
        {
            bool isFirst = day < stepDays;
            bool isLast = day + stepDays >= past;
            double diagonal = weights[day] + (isFirst ? 1 / (spread * spread) : stepPrecision) + (isLast ? 0 : link * _kept);
            double carried = isFirst ? 0 : link * inverses[day - stepDays];
            inverses[day] = 1 / (diagonal - (carried * link));
            values[day] = (weights[day] * unexplained[day]) + (isFirst ? 0 : carried * values[day - stepDays]);
        }

        for (int day = past - 1; day >= 0; day--)
        {
            double later = day + stepDays < past ? link * values[day + stepDays] : 0;
            values[day] = (values[day] + later) * inverses[day];
        }

        for (int day = past; day < values.Length; day++)
        {
            values[day] = day < stepDays ? 0 : _kept * values[day - stepDays];
        }
    }
}
