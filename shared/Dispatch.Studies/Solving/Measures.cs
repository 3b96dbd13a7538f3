using Dispatch.Pareto.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Solving;

/// <summary>One variable for each objective of a study. A model ties them to its plan, and a subproblem weighs and limits them.</summary>
internal sealed class Measures(Programme programme, int objectives)
{
    // A limit is often the very value that a plan reached, which rounding must not put out of reach.
    private const double Leeway = 2e-8;

    private readonly Variable[] _variables = Table.Of(objectives, _ => programme.Amount());
    private double _scale = 1;

    public Variable this[int objective] => _variables[objective];

    /// <summary>After an integer solve: what it proved, as an <see cref="Answer{TPlan}"/> states it.</summary>
    public double Bound => programme.Bound / _scale;

    /// <returns>Whether there is a solution to read.</returns>
    public bool SolveInteger(Subproblem subproblem, Cutoff cutoff)
    {
        Weigh(subproblem);
        Limit(subproblem, Leeway);
        return programme.SolveInteger(subproblem.Gap, cutoff);
    }

    /// <summary>It takes the leeway only if it must, so that a cost of 1779 is not written as 1779.00004.</summary>
    /// <returns>Whether there is an optimum to read.</returns>
    public bool SolveLinear(Subproblem subproblem, Cutoff cutoff, bool dual)
    {
        Weigh(subproblem);
        Limit(subproblem, 0);
        if (programme.SolveLinear(cutoff, dual))
        {
            return true;
        }

        Limit(subproblem, 2 * Leeway);
        return !cutoff.HasPassed && programme.SolveLinear(cutoff, dual);
    }

    private void Limit(Subproblem subproblem, double leeway) =>
        Array.ForEach([.. _variables.Zip(subproblem.Limits)], pair => pair.First.SetUb(pair.Second * (1 + leeway)));

    // Scaling keeps small weights above the solver's tolerance. Planes add rows, so a programme can be given them only once.
    private void Weigh(Subproblem subproblem)
    {
        double[] slopes = Table.Of(objectives, k => subproblem.Weights[k] + subproblem.Planes.Sum(plane => plane.Slopes[k]));
        _scale = objectives > 1 ? 1 / slopes.First(slope => slope > 0) : 1;
        foreach (var (k, variable) in _variables.Index())
        {
            programme.Objective.SetCoefficient(variable, _scale * subproblem.Weights[k]);
        }

        if (subproblem.Planes.Count > 0)
        {
            var highest = programme.Amount();
            programme.Objective.SetCoefficient(highest, 1);
            foreach (var plane in subproblem.Planes)
            {
                var row = programme.AtLeast(_scale * plane.Offset).Plus(highest);
                Array.ForEach([.. _variables.Index()], term => row.Minus(term.Item, _scale * plane.Slopes[term.Index]));
            }
        }
    }
}
