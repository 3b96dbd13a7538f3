using Dispatch.Pareto.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Solving;

/// <summary>A linear or mixed-integer programme of OR-Tools, with every variable at least 0 and an objective to minimise.</summary>
internal sealed class Programme : IDisposable
{
    /// <summary>
    /// For small models with a warm start, where SCIP's restarts, cuts in the tree and sub-searches cost more than they save.
    /// </summary>
    public const string ManySmallSolves = """
        separating/maxroundsroot = 10
        separating/maxrounds = 0
        presolving/maxrestarts = 0
        conflict/enable = FALSE
        branching/relpscost/maxreliable = 1
        heuristics/alns/freq = -1
        heuristics/rins/freq = -1
        heuristics/rens/freq = -1
        heuristics/crossover/freq = -1
        heuristics/gins/freq = -1
        """;

    // The solvers read their time limit as whole milliseconds, and 0 as none.
    private const double LeastSeconds = 0.01, MostSeconds = 1e7;

    private readonly Solver _solver;
    private readonly string _settings;
    private readonly bool _isInteger;

    private Programme(bool isInteger, string settings)
    {
        (_isInteger, _settings) = (isInteger, settings);
        _solver = Solver.CreateSolver(isInteger ? "SCIP" : "GLOP") ?? throw new InvalidOperationException("OR-Tools could not be loaded.");
        Objective = _solver.Objective();
        Objective.SetMinimization();
    }

    public Objective Objective { get; }

    /// <summary>After an integer solve: what it proved, as an <see cref="Answer{TPlan}"/> states it.</summary>
    public double Bound { get; private set; }

    /// <summary>Without presolve, each solve starts from the basis of the one before.</summary>
    public static Programme Linear(bool solvedAgain) =>
        new(false, solvedAgain ? "use_preprocessing: false initial_basis: NONE" : "");

    public static Programme Integer(string settings = "") =>
        new(true, $"misc/catchctrlc = FALSE\nheuristics/completesol/maxunknownrate = 1\n{settings}");

    public Variable Amount(double most = double.PositiveInfinity) => _solver.MakeNumVar(0, most, "");

    public Variable Count(double most) => _isInteger ? _solver.MakeIntVar(0, most, "") : Amount(most);

    public Constraint AtMost(double most) => _solver.MakeConstraint(double.NegativeInfinity, most);

    public Constraint AtLeast(double least) => _solver.MakeConstraint(least, double.PositiveInfinity);

    public Constraint Exactly(double value) => _solver.MakeConstraint(value, value);

    public void Hint(IReadOnlyList<(Variable Variable, double Value)> values)
    {
        using var variables = new MPVariableVector(values.Select(hint => hint.Variable).ToArray());
        _solver.SetHint(variables, [.. values.Select(hint => hint.Value)]);
    }

    /// <param name="dual">The dual simplex suits a programme whose bounds or rows changed since the last solve.</param>
    /// <returns>Whether there is an optimum to read.</returns>
    public bool SolveLinear(Cutoff cutoff, bool dual)
    {
        _solver.SetSolverSpecificParametersAsString($"{_settings} use_dual_simplex: {(dual ? "true" : "false")}");
        LimitTime(cutoff);
        return _solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }

    /// <returns>Whether there is a solution to read.</returns>
    public bool SolveInteger(double gap, Cutoff cutoff)
    {
        _solver.SetSolverSpecificParametersAsString(_settings);
        LimitTime(cutoff);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap / 2);
        using var interruption = cutoff.Stop.Register(() => _solver.InterruptSolve());
        var status = _solver.Solve(parameters);
        bool solved = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE;

        // No study has a negative objective, which bounds a search that stopped before its first relaxation.
        Bound = solved ? Math.Max(0, Objective.BestBound())
            : status == Solver.ResultStatus.INFEASIBLE ? double.PositiveInfinity
            : double.NegativeInfinity;
        return solved;
    }

    public void Dispose() => _solver.Dispose();

    private void LimitTime(Cutoff cutoff) => _solver.SetTimeLimit((long)(1000 * Math.Clamp(cutoff.SecondsLeft, LeastSeconds, MostSeconds)));
}
