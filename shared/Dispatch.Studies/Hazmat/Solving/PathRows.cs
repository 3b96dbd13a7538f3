using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>
/// Numbers every row that the path programme might need, and says what a path uses of each. All are scaled to about 1.
/// Few of them ever bind, so the programme takes in a row only when it is broken.
/// </summary>
internal sealed class PathRows
{
    private readonly LayeredNetwork _network;
    private readonly int _edges, _terminals, _firstAllowance, _firstCapacity, _firstLink;

    public PathRows(LayeredNetwork network)
    {
        _network = network;
        (_edges, _terminals) = (network.Study.Edges.Length, network.TerminalNodes.Length);
        _firstAllowance = _edges + _terminals;
        _firstCapacity = _firstAllowance + _terminals;
        _firstLink = _firstCapacity + network.Arcs.Length;
        Count = _firstLink + (network.Study.Shipments.Length * _terminals);

        double hazardAmount = network.Study.Shipments.Sum(shipment => shipment.HazardAmount);
        static double Typical(IEnumerable<double> values) => values.Where(value => value > 0).DefaultIfEmpty(1).Average();
        Units =
        [
            Typical(network.Arcs.Select(arc => hazardAmount * arc.Cost)),
            Typical(network.Arcs.Where(arc => !arc.IsTransfer).Select(arc => 0.1 * hazardAmount * arc.Risk)),
            Typical(network.Arcs.Where(arc => arc.IsTransfer).Select(arc => 0.1 * hazardAmount * arc.Risk)),
        ];
    }

    public int Count { get; }

    /// <summary>What 1 stands for in each objective.</summary>
    public double[] Units { get; }

    /// <summary>The rows whose room depends on the subproblem.</summary>
    public IEnumerable<int> Allowances => Enumerable.Range(_firstAllowance, _terminals);

    /// <summary>What paths may use of a row: a constant, an objective, or a multiple of how far a terminal is built.</summary>
    public Room RoomOf(int row, Subproblem subproblem) =>
        row < _firstAllowance ? new(Objective: row < _edges ? 1 : 2)
        : row < _firstCapacity ? new(Terminal: row - _firstAllowance, Size: Allowance(row - _firstAllowance, subproblem))
        : new(Terminal: row < _firstLink ? _network.Arcs[row - _firstCapacity].Terminal : (row - _firstLink) % _terminals);

    /// <summary>What a whole shipment on one arc uses of each row.</summary>
    public int Uses(int shipment, int a, Span<(int Row, double Use)> uses)
    {
        var (arc, load) = (_network.Arcs[a], _network.Study.Shipments[shipment]);
        double risk = load.HazardAmount * arc.Risk / Units[arc.IsTransfer ? 2 : 1];
        uses[0] = (arc.IsTransfer ? _edges + arc.Terminal : arc.Way / 2, risk);
        uses[1] = (_firstCapacity + (arc.IsTransfer ? a & ~1 : a), load.Amount / arc.Capacity);
        if (!arc.IsTransfer)
        {
            return 2;
        }

        // Once terminals are built or not, these two say nothing new. They keep a terminal that is a tenth built from doing much.
        uses[2] = (_firstAllowance + arc.Terminal, risk);
        uses[3] = (_firstLink + (shipment * _terminals) + arc.Terminal, 1);
        return 4;
    }

    public double CostOf(int shipment, int a) => _network.Study.Shipments[shipment].HazardAmount * _network.Arcs[a].Cost / Units[0];

    public PathColumn Column(int shipment, int[] arcs)
    {
        var total = new Dictionary<int, double>();
        Span<(int Row, double Use)> uses = stackalloc (int, double)[4];
        foreach (int a in arcs)
        {
            foreach (var (row, use) in uses[..Uses(shipment, a, uses)])
            {
                total[row] = total.GetValueOrDefault(row) + use;
            }
        }

        return new(shipment, arcs, arcs.Sum(a => CostOf(shipment, a)), total);
    }

    private double Allowance(int t, Subproblem subproblem)
    {
        var terminal = _network.TerminalAt(t);
        double riskOfAll =
            _network.Study.Shipments.Sum(shipment => shipment.HazardAmount) * terminal.AccidentProbability * terminal.Population;
        return Math.Min(riskOfAll, subproblem.Limits[2] * (1 + 1e-9)) / Units[2];
    }
}

internal readonly record struct Room(int Objective = -1, int Terminal = -1, double Size = 1);

internal sealed record PathColumn(int Shipment, int[] Arcs, double Cost, Dictionary<int, double> Uses);
