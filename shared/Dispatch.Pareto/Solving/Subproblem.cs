using Dispatch.Pareto.Fronts;

namespace Dispatch.Pareto.Solving;

/// <summary>A question with one objective: the least weighted sum of the objectives, with none above its limit.</summary>
internal sealed record Subproblem(double[] Weights, double[] Limits)
{
    /// <summary>A value within this share of its lower bound counts as proven.</summary>
    public const double ProvenGap = 1e-4;

    // Solvers keep their constraints only so far.
    private const double LimitTolerance = 1e-7;

    /// <summary>The highest of these planes is added to the sum, which is how a distance from the ideal is minimised.</summary>
    public IReadOnlyList<Plane> Planes { get; init; } = [];

    /// <summary>The solver may stop once its best value is within this share of its bound.</summary>
    public double Gap { get; init; } = ProvenGap;

    public static Subproblem Unlimited(double[] weights) => new(weights, [.. weights.Select(_ => double.PositiveInfinity)]);

    public static Subproblem Least(int objective, int objectives) =>
        Unlimited([.. Enumerable.Range(0, objectives).Select(k => k == objective ? 1.0 : 0)]);

    public double Value(double[] point) => Dot(Weights, point) + (Planes.Count == 0 ? 0 : Planes.Max(plane => plane.Height(point)));

    public bool Admits(double[] point) => Dominance.Covers(point, Limits, LimitTolerance);

    /// <summary>A lower bound at or above this proves that nothing is worth more than <see cref="Gap"/> over the value.</summary>
    public double BoundThatProves(double value) => double.IsFinite(value) ? value - (Gap * Math.Abs(value)) - 1e-9 : value;

    /// <summary>Whether this asks the same under limits that are no tighter, so that its bound holds for the other too.</summary>
    internal bool Relaxes(Subproblem other) =>
        Weights.SequenceEqual(other.Weights) && Planes.SequenceEqual(other.Planes) && Dominance.Covers(other.Limits, Limits);

    internal static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}

/// <summary>A linear function of the objectives.</summary>
internal sealed record Plane(double[] Slopes, double Offset)
{
    public double Height(double[] point) => Offset + Subproblem.Dot(Slopes, point);
}
