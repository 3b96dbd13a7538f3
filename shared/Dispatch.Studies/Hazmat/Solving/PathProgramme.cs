using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>The linear programme over the paths and rows taken in so far. It lives from one solve to the next, to keep its basis.</summary>
internal sealed class PathProgramme : IDisposable
{
    private const double RowTolerance = 1e-8;

    private readonly Programme _programme = Programme.Linear(solvedAgain: true);
    private readonly LayeredNetwork _network;
    private readonly PathRows _layout;
    private readonly Variable[] _measures, _built, _unsent;
    private readonly Constraint[] _sent;
    private readonly Constraint _cost;
    private readonly List<Taken<PathColumn, Variable>> _columns = [];
    private readonly Dictionary<int, Taken<int, Constraint>> _rows = [];
    private Subproblem _subproblem;
    private Branch _branch;
    private int _solves;

    public PathProgramme(LayeredNetwork network, PathRows layout)
    {
        (_network, _layout, _subproblem, _branch) = (network, layout, Subproblem.Least(0, 3), Branch.Root(network));
        _measures = Table.Of(3, _ => _programme.Amount());
        _built = Table.Of(network.TerminalNodes.Length, _ => _programme.Amount(1));
        _unsent = Table.Of(network.Study.Shipments.Length, _ => _programme.Amount());
        _sent = Table.Of(_unsent.Length, c => _programme.Exactly(1).Plus(_unsent[c]));
        _cost = _programme.AtMost(0).Minus(_measures[0]);
        double money = Math.Max(1e-9, Enumerable.Range(0, _built.Length).Select(t => network.TerminalAt(t).BuildCost).Append(0).Max());
        var budget = _programme.AtMost(network.Study.Budget / money);
        Array.ForEach([.. _built.Index()], terminal => budget.Plus(terminal.Item, network.TerminalAt(terminal.Index).BuildCost / money));
    }

    public int Size => _columns.Count + _rows.Count;

    public void Ask(Subproblem asked)
    {
        _subproblem = asked;
        Array.ForEach([.. _measures.Index()], m => m.Item.SetUb(asked.Limits[m.Index] * (1 + 1e-10) / _layout.Units[m.Index]));
        foreach (int row in _layout.Allowances.Where(_rows.ContainsKey))
        {
            GiveRoom(row, _rows[row].Handle);
        }
    }

    /// <param name="unsentPrice">Of leaving a whole shipment behind; infinite to forbid it.</param>
    public void Weigh(double[] weights, double unsentPrice)
    {
        Array.ForEach([.. _measures.Zip(weights)], pair => _programme.Objective.SetCoefficient(pair.First, pair.Second));
        foreach (var variable in _unsent)
        {
            _programme.Objective.SetCoefficient(variable, double.IsFinite(unsentPrice) ? unsentPrice : 0);
            variable.SetUb(double.IsFinite(unsentPrice) ? double.PositiveInfinity : Flow.LeastShare);
        }
    }

    public void Enter(Branch entered)
    {
        _branch = entered;
        Array.ForEach(
            [.. _built.Zip(_branch.Built)], pair => pair.First.SetBounds(pair.Second == true ? 1 : 0, pair.Second == false ? 0 : 1));
        _columns.ForEach(column => column.Handle.SetUb(MostShare(column.Item)));
    }

    /// <returns>False if it had the path already.</returns>
    public bool Add(PathColumn path)
    {
        if (_columns.Exists(column => column.Item.Shipment == path.Shipment && column.Item.Arcs.AsSpan().SequenceEqual(path.Arcs)))
        {
            return false;
        }

        var share = _programme.Amount(MostShare(path));
        _sent[path.Shipment].Plus(share);
        _cost.Plus(share, path.Cost);
        foreach (var (row, use) in path.Uses)
        {
            _rows.GetValueOrDefault(row)?.Handle.Plus(share, use);
        }

        _columns.Add(new(path, share) { LastUsed = _solves });
        return true;
    }

    public void Add(int row)
    {
        var constraint = GiveRoom(row, _programme.AtMost(0));
        foreach (var column in _columns)
        {
            if (column.Item.Uses.TryGetValue(row, out double use))
            {
                constraint.Plus(column.Handle, use);
            }
        }

        _rows[row] = new(row, constraint) { LastUsed = _solves };
    }

    /// <returns>Null if the solver ran out of time or failed.</returns>
    public PathOptimum? Solve(Cutoff cutoff, bool dual)
    {
        if (!_programme.SolveLinear(cutoff, dual))
        {
            return null;
        }

        _solves++;
        var (paths, used, prices) = (new List<PathShare>(), new double[_layout.Count], new double[_layout.Count]);
        foreach (var column in _columns)
        {
            if (column.Handle.SolutionValue() is var share and > Flow.LeastShare)
            {
                column.LastUsed = _solves;
                paths.Add(new(column.Item.Shipment, column.Item.Arcs, share));
                foreach (var (row, use) in column.Item.Uses)
                {
                    used[row] += share * use;
                }
            }
        }

        foreach (var row in _rows.Values)
        {
            prices[row.Item] = Math.Max(0, -row.Handle.DualValue());
            row.LastUsed = prices[row.Item] > 0 ? _solves : row.LastUsed;
        }

        double[] measured = Values(_measures), builtShares = Values(_built);
        double RoomIn(Room room) =>
            room.Size * (room.Objective >= 0 ? measured[room.Objective] : room.Terminal >= 0 ? builtShares[room.Terminal] : 1);
        return new(_programme.Objective.Value(), new(paths), builtShares, Values(_unsent))
        {
            BrokenRows = [.. Enumerable.Range(0, used.Length)
                .Where(row =>
                    used[row] > 0 && !_rows.ContainsKey(row) && used[row] > RoomIn(_layout.RoomOf(row, _subproblem)) + RowTolerance)],
            RowPrices = prices,
            CostPrice = Math.Max(0, -_cost.DualValue()),
            ShipmentPrices = Array.ConvertAll(_sent, row => row.DualValue()),
        };
    }

    /// <summary>The same programme with only the paths and rows that mattered in its last solves. Weigh it again.</summary>
    public PathProgramme Pruned(int lastSolves)
    {
        var pruned = new PathProgramme(_network, _layout);
        pruned.Ask(_subproblem);
        _columns.FindAll(column => column.LastUsed >= _solves - lastSolves).ForEach(column => pruned.Add(column.Item));
        _rows.Values.Where(row => row.LastUsed >= _solves - lastSolves).ToList().ForEach(row => pruned.Add(row.Item));
        return pruned;
    }

    public void Dispose() => _programme.Dispose();

    private static double[] Values(Variable[] variables) => Array.ConvertAll(variables, variable => variable.SolutionValue());

    private double MostShare(PathColumn path) =>
        Array.TrueForAll(path.Arcs, a => _branch.Allows(path.Shipment, _network.Arcs[a])) ? double.PositiveInfinity : 0;

    private Constraint GiveRoom(int row, Constraint constraint)
    {
        var room = _layout.RoomOf(row, _subproblem);
        var source = room.Objective >= 0 ? _measures[room.Objective] : room.Terminal >= 0 ? _built[room.Terminal] : null;
        constraint.SetUb(source is null ? room.Size : 0);
        return source is null ? constraint : constraint.Minus(source, room.Size);
    }

    private sealed record Taken<TItem, THandle>(TItem Item, THandle Handle)
    {
        public int LastUsed { get; set; }
    }
}
