namespace Dispatch.Pareto.Fronts;

/// <summary>The global criterion: the point nearest the ideal, each objective scaled by its range.</summary>
internal static class Compromise
{
    /// <summary>The index of the nearest point of a front. A tie goes to the least sum, then to the earliest.</summary>
    public static int Nearest(IReadOnlyList<double[]> front, LpMetric metric)
    {
        var ranges = ObjectiveRanges.Of(front);
        return Enumerable.Range(0, front.Count)
            .MinBy(i => (Distance(front[i], ranges, metric), Distance(front[i], ranges, LpMetric.L1)));
    }

    public static double Distance(double[] point, ObjectiveRanges ranges, LpMetric metric)
    {
        double[] scaled = ranges.Scale(point);
        return metric switch
        {
            LpMetric.L1 => scaled.Sum(Math.Abs),
            LpMetric.L2 => Math.Sqrt(scaled.Sum(value => value * value)),
            LpMetric.LInfinity => scaled.Max(Math.Abs),
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
    }
}
