namespace Dispatch.Pareto.Solving;

/// <summary>All that the methods need of a model: an answer, exact or not, to one subproblem after another on one thread.</summary>
internal interface IScalarSolver<TPlan> : IDisposable
{
    /// <param name="start">The best plan known to keep the limits: a warm start, and a value to beat.</param>
    /// <param name="floor">A lower bound proven under looser limits, or minus infinity.</param>
    Answer<TPlan> Solve(Subproblem subproblem, Solution<TPlan>? start, double floor, Cutoff cutoff);
}

internal sealed record Solution<TPlan>(TPlan Plan, double[] Objectives);

/// <param name="Best">Null when no plan was found, or none better than the start.</param>
/// <param name="Bound">No plan has a lower value: infinity when the limits cannot be kept, minus infinity when nothing is proven.</param>
internal sealed record Answer<TPlan>(Solution<TPlan>? Best, double Bound);
