using Google.OrTools.LinearSolver;

namespace Dispatch.Planning.Game;

/// <summary>
/// The linear programme of the game over a fixed pool of plans: the probabilities with the least weighted sum of the robbers' best takes,
/// whose mean length keeps to a budget. Most targets never come near the best, so rows are added as they are needed, and each solve goes
/// on from the last basis.
/// </summary>
internal sealed class LotteryProgramme : IDisposable
{
    /// <summary>A solver's rounding noise, far below any share worth a plan's place in a file.</summary>
    public const double Negligible = 1e-7;

    /// <summary>With no clock to go by, this is what the programme may be expected to take.</summary>
    public static readonly TimeSpan UntimedLimit = TimeSpan.FromSeconds(0.5);

    private readonly Solver _solver = Solver.CreateSolver("GLOP");
    private readonly List<Constraint> _rows = [];
    private readonly Variable[] _shares;
    private readonly Variable[] _losses;
    private readonly Constraint _length;
    private readonly double _unitMetres;
    private readonly double _unitCash;

    /// <param name="metres">Of each plan.</param>
    /// <param name="budgetMetres">May be infinite.</param>
    /// <param name="weights">Of each robber.</param>
    /// <param name="unitCash">About the loss, so that the rows are scaled to about 1.</param>
    public LotteryProgramme(IReadOnlyList<long> metres, double budgetMetres, IReadOnlyList<double> weights, double unitCash)
    {
        double bindingMetres = Math.Min(budgetMetres, metres.Max() + 1);
        _unitMetres = Math.Max(1, metres.Max(length => Math.Abs(length - bindingMetres)));
        _unitCash = unitCash;
        _losses = _solver.MakeNumVarArray(weights.Count, 0, double.PositiveInfinity);
        _length = _solver.MakeConstraint(double.NegativeInfinity, 0);
        _shares = _solver.MakeNumVarArray(metres.Count, 0, double.PositiveInfinity);
        var whole = _solver.MakeConstraint(1, 1);
        for (int plan = 0; plan < metres.Count; plan++)
        {
            whole.SetCoefficient(_shares[plan], 1);
            _length.SetCoefficient(_shares[plan], (metres[plan] - bindingMetres) / _unitMetres);
        }

        for (int robber = 0; robber < weights.Count; robber++)
        {
            _solver.Objective().SetCoefficient(_losses[robber], weights[robber]);
        }

        // Presolve would discard the basis between solves; the dual simplex is the one that takes new rows warm.
        _solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_dual_simplex: true");
    }

    /// <summary>By plan. Like the other results, it must be read before a row is added.</summary>
    public double[] Probabilities => Array.ConvertAll(_shares, share => Math.Max(0, share.SolutionValue()));

    /// <summary>How much one more metre of budget would lower the loss.</summary>
    public double LossPerMetre => Math.Abs(_length.DualValue()) * _unitCash / _unitMetres;

    /// <summary>The robber's best take among the rows so far.</summary>
    public double LossTo(int robber) => _losses[robber].SolutionValue() * _unitCash;

    /// <summary>How often its robber chooses the row's target, times that robber's weight.</summary>
    public double DualOf(int row) => Math.Abs(_rows[row].DualValue());

    /// <summary>Adds a target with no takes yet, and returns its number.</summary>
    public int AddRow(int robber)
    {
        _rows.Add(_solver.MakeConstraint(double.NegativeInfinity, 0));
        _rows[^1].SetCoefficient(_losses[robber], -1);
        return _rows.Count - 1;
    }

    /// <param name="take">All that the plan leaves at the row's target.</param>
    public void SetTake(int row, int plan, double take) => _rows[row].SetCoefficient(_shares[plan], take / _unitCash);

    /// <summary>False when the limit passes first, or the solver gives up.</summary>
    public bool TrySolve(TimeSpan? limit)
    {
        if (limit is { TotalMilliseconds: var milliseconds })
        {
            if (milliseconds < 1)
            {
                return false;
            }

            _solver.SetTimeLimit((long)milliseconds);
        }

        return _solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }

    public void Dispose() => _solver.Dispose();
}
