using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Solving;

/// <summary>Writes a row term by term, which is many times faster than OR-Tools' expression trees.</summary>
internal static class Terms
{
    public static Constraint Plus(this Constraint row, Variable variable, double coefficient = 1)
    {
        row.SetCoefficient(variable, coefficient);
        return row;
    }

    public static Constraint Plus(this Constraint row, IEnumerable<Variable> variables, double coefficient = 1) =>
        variables.Aggregate(row, (sum, variable) => sum.Plus(variable, coefficient));

    public static Constraint Minus(this Constraint row, Variable variable, double coefficient = 1) => row.Plus(variable, -coefficient);

    /// <summary>A variable's value without the solver's rounding noise, so that 12 is written as 12 and nothing as 0.</summary>
    public static double Clean(this Variable variable) => Clean(variable.SolutionValue());

    public static double Clean(double amount) => Math.Max(0, Math.Round(amount, 9));
}
