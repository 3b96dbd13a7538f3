namespace Dispatch.Pareto.Fronts;

/// <summary>The best and the worst value of each objective, which put objectives of any unit on one scale.</summary>
internal sealed record ObjectiveRanges(double[] Ideal, double[] Nadir)
{
    public static ObjectiveRanges Of(IReadOnlyList<double[]> points)
    {
        ArgumentOutOfRangeException.ThrowIfZero(points.Count);
        var objectives = Enumerable.Range(0, points[0].Length);
        return new(
            [.. objectives.Select(k => points.Min(point => point[k]))],
            [.. objectives.Select(k => points.Max(point => point[k]))]);
    }

    /// <summary>The range of an objective; 1 where it has none but rounding, so that it is safe to divide by.</summary>
    public double Width(int objective) => Varies(objective) ? Nadir[objective] - Ideal[objective] : 1;

    public bool Varies(int objective) => Nadir[objective] - Ideal[objective] > 1e-9 * Math.Max(1, Math.Abs(Ideal[objective]));

    /// <summary>The point with 0 for each ideal value and 1 for each nadir value.</summary>
    public double[] Scale(double[] point) => [.. point.Select((value, k) => (value - Ideal[k]) / Width(k))];
}
