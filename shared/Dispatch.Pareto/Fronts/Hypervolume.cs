namespace Dispatch.Pareto.Fronts;

/// <summary>The volume that a set of points dominates, up to a reference point. More is better.</summary>
internal static class Hypervolume
{
    private const double ScaledReference = 1.1;

    /// <summary>Exact, for any number of objectives. A point that is not below the reference in each adds nothing.</summary>
    public static double Of(IEnumerable<double[]> points, double[] reference) =>
        Sliced([.. points.Where(point => point.Zip(reference).All(pair => pair.First < pair.Second))], reference, reference.Length - 1);

    /// <summary>The share, 0 to 1, of the box from the ideal to a tenth beyond the nadir. Compare fronts on the same ranges.</summary>
    public static double Share(IEnumerable<double[]> points, ObjectiveRanges ranges) =>
        Of(points.Select(ranges.Scale), [.. ranges.Ideal.Select(_ => ScaledReference)]) / Math.Pow(ScaledReference, ranges.Ideal.Length);

    // Cuts along the last objective: each slab's cross-section is the hypervolume of the points below it.
    private static double Sliced(List<double[]> points, double[] reference, int last)
    {
        if (last == 0)
        {
            return points.Count == 0 ? 0 : reference[0] - points.Min(point => point[0]);
        }

        points.Sort((a, b) => a[last].CompareTo(b[last]));
        double volume = 0, leastFirst = reference[0];
        for (int i = 0; i < points.Count; i++)
        {
            leastFirst = Math.Min(leastFirst, points[i][0]);
            double depth = (i + 1 < points.Count ? points[i + 1][last] : reference[last]) - points[i][last];
            if (depth > 0)
            {
                volume += depth * (last == 1 ? reference[0] - leastFirst : Sliced(points.GetRange(0, i + 1), reference, last - 1));
            }
        }

        return volume;
    }
}
