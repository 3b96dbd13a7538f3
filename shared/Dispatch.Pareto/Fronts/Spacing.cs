namespace Dispatch.Pareto.Fronts;

/// <summary>How unevenly a front is spread (Salehi Sarbijan and Behnamian, equation 24). 0 is perfectly even.</summary>
internal static class Spacing
{
    /// <summary>The mean deviation of the steps between neighbours along the first objective, over their mean length.</summary>
    public static double Of(IReadOnlyList<double[]> front)
    {
        if (front.Count < 3)
        {
            return 0;
        }

        var scaled = front.Select(ObjectiveRanges.Of(front).Scale).OrderBy(point => point[0]).ToList();
        double[] steps = [.. scaled.Zip(scaled.Skip(1), (a, b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum()))];
        double mean = steps.Average();
        return mean == 0 ? 0 : steps.Average(step => Math.Abs(step - mean)) / mean;
    }
}
