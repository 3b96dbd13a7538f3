using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace Dispatch.Planning;

/// <summary>
/// The zero-sum game over a fixed pool of plans, as a linear programme. Most links never come near the worst case, so a link gets
/// its row only once some solution has overloaded it, and the programme is solved again from its last basis.
/// </summary>
internal sealed class GameProgramme : IDisposable
{
    // A link starts with a row when its exposure under the guess is this share of the worst.
    private const double NearlyWorst = 0.9;
    private const double Tolerance = 1e-6;

    private readonly Solver _solver = Solver.CreateSolver("GLOP");
    private readonly Dictionary<int, Constraint> _rows = [];
    private readonly GameTable _table;
    private readonly IReadOnlyList<PlanShare> _pool;
    private readonly Variable[] _shares;
    private readonly Variable _loss;
    private readonly Constraint _length;
    private readonly double _budgetMetres;
    private readonly double _unitMetres;

    private GameProgramme(GameTable table, IReadOnlyList<PlanShare> pool, double budgetMetres)
    {
        (_table, _pool) = (table, pool);
        _budgetMetres = Math.Min(budgetMetres, pool.Max(share => share.Plan.Metres) + 1);
        _unitMetres = Math.Max(1, pool.Max(share => Math.Abs(share.Plan.Metres - _budgetMetres)));
        _loss = _solver.MakeNumVar(0, double.PositiveInfinity, "");
        _length = _solver.MakeConstraint(double.NegativeInfinity, 0);
        _shares = _solver.MakeNumVarArray(pool.Count, 0, double.PositiveInfinity);
        var whole = _solver.MakeConstraint(1, 1);
        for (int plan = 0; plan < pool.Count; plan++)
        {
            whole.SetCoefficient(_shares[plan], 1);
            _length.SetCoefficient(_shares[plan], (pool[plan].Plan.Metres - _budgetMetres) / _unitMetres);
        }

        _solver.Objective().SetCoefficient(_loss, 1);

        // Presolve would discard the basis between solves; the dual simplex is the one that takes new rows warm.
        _solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_dual_simplex: true");
    }

    /// <summary>The exact equilibrium over these plans.</summary>
    /// <param name="table">The table that made the columns.</param>
    /// <param name="plans">At least one of them within the budget.</param>
    /// <param name="budgetMetres">For the lottery's mean length; infinite for a game with no limit on detours.</param>
    public static Equilibrium Solve(GameTable table, IReadOnlyList<PlanColumn> plans, double budgetMetres) =>
        Solve(table, [.. plans.Select(plan => new PlanShare(plan, 1.0 / plans.Count))], budgetMetres, limit: null)
        ?? throw new InvalidOperationException("The game's linear programme has no solution.");

    /// <summary>As above, with a guess at each plan's probability. Null when the limit passes first, or the solver gives up.</summary>
    public static Equilibrium? Solve(GameTable table, IReadOnlyList<PlanShare> guess, double budgetMetres, TimeSpan? limit)
    {
        var clock = Stopwatch.StartNew();
        using var programme = new GameProgramme(table, guess, budgetMetres);
        return programme.Solve(() => limit - clock.Elapsed);
    }

    public void Dispose() => _solver.Dispose();

    private Equilibrium? Solve(Func<TimeSpan?> left)
    {
        double[] exposure = _table.Exposure(_pool);
        double unitCash = exposure.DefaultIfEmpty().Max() is > 0 and var worst ? worst : 1;
        for (double bar = unitCash; ;)
        {
            AddRows(exposure, NearlyWorst * bar, unitCash);
            if (left() is { } time)
            {
                if (time.TotalMilliseconds < 1)
                {
                    return null;
                }

                _solver.SetTimeLimit((long)time.TotalMilliseconds);
            }

            if (_solver.Solve() != Solver.ResultStatus.OPTIMAL)
            {
                return null;
            }

            List<PlanShare> lottery = [.. _pool.Select((share, plan) => new PlanShare(share.Plan, _shares[plan].SolutionValue()))];
            (exposure, bar) = (_table.Exposure(lottery), _loss.SolutionValue() * unitCash);
            if (!exposure.Where((take, row) => take > bar * (1 + Tolerance) && !_rows.ContainsKey(row)).Any())
            {
                double[] duals = [.. exposure.Select((_, row) => _rows.TryGetValue(row, out var limit) ? Math.Abs(limit.DualValue()) : 0)];
                return Equilibrium.Of(_table, lottery, _budgetMetres, duals, Math.Abs(_length.DualValue()) * unitCash / _unitMetres);
            }
        }
    }

    private void AddRows(double[] exposure, double aboveCash, double unitCash)
    {
        var added = new Constraint?[exposure.Length];
        for (int row = 0; row < exposure.Length; row++)
        {
            if (exposure[row] > aboveCash && !_rows.ContainsKey(row))
            {
                (added[row] = _rows[row] = _solver.MakeConstraint(double.NegativeInfinity, 0)).SetCoefficient(_loss, -1);
            }
        }

        foreach (var (at, (plan, _)) in _pool.Index())
        {
            for (int leg = 0; leg < plan.Rows.Length; leg++)
            {
                added[plan.Rows[leg]]?.SetCoefficient(_shares[at], plan.Takes[leg] / unitCash);
            }
        }
    }
}
