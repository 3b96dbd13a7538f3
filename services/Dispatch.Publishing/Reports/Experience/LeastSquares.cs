namespace Dispatch.Publishing.Reports.Experience;

/// <summary>Says that these multiples of some unknowns add up to <paramref name="Value"/>.</summary>
/// <param name="Weight">One over its variance.</param>
internal sealed record Equation(IReadOnlyList<(int Unknown, double Times)> Terms, double Value, double Weight)
{
    public double At(double[] unknowns)
    {
        double sum = 0;
        for (int term = 0; term < Terms.Count; term++)
        {
            sum += Terms[term].Times * unknowns[Terms[term].Unknown];
        }

        return sum;
    }

    public void AddTo(double[] sums, double multiple)
    {
        for (int term = 0; term < Terms.Count; term++)
        {
            sums[Terms[term].Unknown] += Terms[term].Times * multiple;
        }
    }
}

/// <summary>Sparse ridge regression, by conjugate gradients on the normal equations with their diagonal as the preconditioner.</summary>
internal static class LeastSquares
{
    private const int MostSteps = 100;
    private const double SettledBelow = 1e-4;

    /// <param name="priors">For each unknown, the weight of the belief that it is 0. All are above 0.</param>
    public static double[] Solve(IReadOnlyList<Equation> equations, double[] priors, double[] start)
    {
        double[] diagonal = Precisions(equations, priors);
        double[] unknowns = [.. start];
        double[] residual = [.. Product(equations, priors, unknowns).Select(value => -value)];
        foreach (var equation in equations)
        {
            equation.AddTo(residual, equation.Weight * equation.Value);
        }

        double[] direction = new double[priors.Length];
        double lastSize = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            double[] scaled = [.. residual.Zip(diagonal, (value, scale) => value / scale)];
            double size = Dot(residual, scaled);
            if (size < SettledBelow)
            {
                break;
            }

            direction = Sum(scaled, size / lastSize, direction);
            double[] turned = Product(equations, priors, direction);
            double length = size / Dot(direction, turned);
            unknowns = Sum(unknowns, length, direction);
            residual = Sum(residual, -length, turned);
            lastSize = size;
        }

        return unknowns;
    }

    /// <summary>For each unknown, one over its variance if the others were known.</summary>
    public static double[] Precisions(IReadOnlyList<Equation> equations, double[] priors)
    {
        double[] precisions = [.. priors];
        foreach (var equation in equations)
        {
            foreach (var (unknown, times) in equation.Terms)
            {
                precisions[unknown] += equation.Weight * times * times;
            }
        }

        return precisions;
    }

    private static double[] Product(IReadOnlyList<Equation> equations, double[] priors, double[] vector)
    {
        double[] product = [.. vector.Zip(priors, (value, prior) => value * prior)];
        foreach (var equation in equations)
        {
            equation.AddTo(product, equation.Weight * equation.At(vector));
        }

        return product;
    }

    private static double Dot(double[] one, double[] other) => one.Zip(other, (first, second) => first * second).Sum();

    private static double[] Sum(double[] one, double times, double[] other) =>
        [.. one.Zip(other, (first, second) => first + (times * second))];
}
