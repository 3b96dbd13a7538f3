namespace Dispatch.Pareto.Fronts;

/// <summary>Values of an objective that only a solver's rounding tells apart.</summary>
internal static class Ties
{
    /// <summary>Values that differ by a smaller share are the same.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>Lowers each value to the least that it ties with, so that the next objective decides the points' order.</summary>
    public static double[][] Levelled(IReadOnlyList<double[]> points)
    {
        double[][] levelled = [.. points.Select(point => point.ToArray())];
        for (int k = 0; points.Count > 0 && k < points[0].Length; k++)
        {
            double level = double.NegativeInfinity;
            foreach (double[] point in levelled.OrderBy(point => point[k]))
            {
                level = point[k] - level <= Tolerance * Math.Abs(point[k]) ? level : point[k];
                point[k] = level;
            }
        }

        return levelled;
    }
}
