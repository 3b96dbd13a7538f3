using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>
/// Solves a branch with its undecided terminals built by fractions, by generating paths and rows until none is missing.
/// The paths and rows stay for the next branch and the next subproblem.
/// </summary>
internal sealed class PathRelaxation : IDisposable
{
    // Far above any plan's value, which is about 1. Leaving a shipment behind at this price keeps every programme feasible.
    private const double UnsentPrice = 100;
    private const double PriceTolerance = 1e-9;
    private const int SolvesRemembered = 60;

    private readonly LayeredNetwork _network;
    private readonly PathRows _layout;
    private readonly PathFinder _finder;
    private PathProgramme _programme;
    private double[] _weights = [];
    private double _unit;
    private int _sizeToPruneAt;

    public PathRelaxation(LayeredNetwork network)
    {
        (_network, _layout, _finder) = (network, new(network), new(network));
        _programme = new(network, _layout);
    }

    public void Ask(Subproblem subproblem, Flow? start)
    {
        _unit = subproblem.Weights.Zip(_layout.Units, (weight, size) => weight * size).Max();
        _weights = Table.Of(3, k => subproblem.Weights[k] * _layout.Units[k] / _unit);
        _programme.Ask(subproblem);
        _programme.Weigh(_weights, UnsentPrice);
        foreach (var path in start?.Paths ?? [])
        {
            _programme.Add(_layout.Column(path.Shipment, path.Arcs));
        }
    }

    /// <param name="enough">A bound at which the branch is of no more interest.</param>
    /// <returns>A lower bound, and the optimum unless the bound is enough or the solve was left unfinished.</returns>
    public (double Bound, PathOptimum? Optimum) Solve(Branch branch, double enough, Cutoff cutoff)
    {
        PruneIfGrown();
        _programme.Enter(branch);
        var (bound, optimum) = Generate(branch, enough / _unit, cutoff);
        if (optimum is { SendsAll: false })
        {
            // The price may just have been too low, so ask whether sending everything is possible at all.
            var (unsent, least) = LeastUnsent(branch, 100 * Flow.LeastShare, cutoff);
            _programme.Weigh(_weights, double.PositiveInfinity);
            var (higher, complete) = least is { SendsAll: true } ? Generate(branch, enough / _unit, cutoff)
                : (unsent > Flow.LeastShare ? double.PositiveInfinity : bound, null);
            (bound, optimum) = (Math.Max(bound, higher), complete);
            _programme.Weigh(_weights, UnsentPrice);
        }

        return (bound * _unit, optimum);
    }

    /// <summary>Sends as much as the branch allows, whatever it costs. It leaves the objectives without weight.</summary>
    public (double Bound, PathOptimum? Optimum) LeastUnsent(Branch branch, double enough, Cutoff cutoff)
    {
        _programme.Enter(branch);
        _programme.Weigh([0, 0, 0], 1);
        return Generate(branch, enough, cutoff);
    }

    public void Dispose() => _programme.Dispose();

    private (double Bound, PathOptimum? Optimum) Generate(Branch branch, double enough, Cutoff cutoff)
    {
        double bound = 0;
        bool dual = true;
        while (!cutoff.HasPassed && (_programme.Solve(cutoff, dual) ?? _programme.Solve(cutoff, !dual)) is { } optimum)
        {
            // Lagrange's bound: no shipment can gain more than its best missing path would.
            var missing = MissingPaths(branch, optimum);
            bound = Math.Max(bound, optimum.Value - missing.Sum(path => path.Gain));
            if (bound >= enough)
            {
                break;
            }

            dual = missing.FindAll(path => _programme.Add(path.Column)).Count == 0;
            Array.ForEach(optimum.BrokenRows, _programme.Add);
            if (dual && optimum.BrokenRows.Length == 0)
            {
                return (optimum.Value, optimum);
            }
        }

        return (bound, null);
    }

    private List<(PathColumn Column, double Gain)> MissingPaths(Branch branch, PathOptimum optimum)
    {
        var missing = new List<(PathColumn, double)>();
        double[] prices = new double[_network.Arcs.Length];
        Span<(int Row, double Use)> uses = stackalloc (int, double)[4];
        foreach (var (c, shipment) in _network.Study.Shipments.Index())
        {
            for (int a = 0; a < prices.Length; a++)
            {
                prices[a] = branch.Allows(c, _network.Arcs[a]) ? optimum.CostPrice * _layout.CostOf(c, a) : double.PositiveInfinity;
                foreach (var (row, use) in uses[.._layout.Uses(c, a, uses)])
                {
                    prices[a] += optimum.RowPrices[row] * use;
                }
            }

            if (_finder.Cheapest(shipment, prices, optimum.ShipmentPrices[c] - PriceTolerance) is var (arcs, price))
            {
                missing.Add((_layout.Column(c, arcs), Math.Max(0, optimum.ShipmentPrices[c] - price)));
            }
        }

        return missing;
    }

    private void PruneIfGrown()
    {
        if (_programme.Size > _sizeToPruneAt)
        {
            using var grown = _programme;
            _programme = grown.Pruned(SolvesRemembered);
            _programme.Weigh(_weights, UnsentPrice);
            _sizeToPruneAt = 100 + (_programme.Size * 3 / 2);
        }
    }
}
