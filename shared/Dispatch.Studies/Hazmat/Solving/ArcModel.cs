using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>
/// The paper's model, whole, for SCIP: a share for each shipment and arc, and a binary for each shipment's direction on each edge.
/// It is the baseline of <see cref="BranchAndPrice"/>, and a second opinion on it.
/// </summary>
internal sealed class ArcModel(LayeredNetwork network) : IScalarSolver<Flow>
{
    public Answer<Flow> Solve(Subproblem subproblem, Solution<Flow>? start, double floor, Cutoff cutoff)
    {
        // A binary may miss 0 by this tolerance, and would let as much through a closed terminal.
        using var programme = Programme.Integer("numerics/feastol = 1e-8");
        var (study, arcs) = (network.Study, network.Arcs);
        var measures = new Measures(programme, 3);
        var built = Table.Of(network.TerminalNodes.Length, _ => programme.Count(1));
        var budget = programme.AtMost(study.Budget);
        Array.ForEach([.. built.Index()], terminal => budget.Plus(terminal.Item, network.TerminalAt(terminal.Index).BuildCost));

        var cost = programme.AtMost(0).Minus(measures[0]);
        var edgeRisk = Table.Of(study.Edges.Length, _ => programme.AtMost(0).Minus(measures[1]));
        var terminalRisk = Table.Of(built.Length, _ => programme.AtMost(0).Minus(measures[2]));
        var handled = Table.Of(built.Length, t => programme.AtMost(0).Minus(built[t], network.TerminalAt(t).Capacity));
        var carried = Table.Of(arcs.Length, a => arcs[a].IsTransfer ? handled[arcs[a].Terminal] : programme.AtMost(arcs[a].Capacity));
        var shares = Table.Of(study.Shipments.Length, c => Route(programme, study.Shipments[c]));
        foreach (var (shipment, ofShipment) in study.Shipments.Zip(shares))
        {
            foreach (var (a, arc) in arcs.Index())
            {
                cost.Plus(ofShipment[a], shipment.HazardAmount * arc.Cost);
                (arc.IsTransfer ? terminalRisk[arc.Terminal] : edgeRisk[arc.Way / 2]).Plus(ofShipment[a], shipment.HazardAmount * arc.Risk);
                carried[a].Plus(ofShipment[a], shipment.Amount);
            }
        }

        var best = measures.SolveInteger(subproblem, cutoff)
            ? Flow.Decompose(
                network, Table.Of(shares.Length, arcs.Length, (c, a) => shares[c][a].Clean() is var share and > 1e-7 ? share : 0))
            : null;
        return new(best?.Measured(network), measures.Bound);
    }

    public void Dispose()
    {
    }

    private Variable[] Route(Programme programme, Shipment shipment)
    {
        var shares = Table.Of(network.Arcs.Length, a => programme.Amount(network.Arcs[a].Suits(shipment) ? 1 : 0));
        var forwards = Table.Of(network.Study.Edges.Length, _ => programme.Count(1));
        var ways = Table.Of(2 * forwards.Length, way => programme.AtMost(way % 2).Plus(forwards[way / 2], way % 2 == 0 ? -1 : 1));
        var leaves = programme.Exactly(1);
        var balances =
            Table.Of(network.Leaving.Length, v => v / 2 == shipment.From ? leaves : v / 2 == shipment.To ? null : programme.Exactly(0));
        foreach (var (arc, share) in network.Arcs.Zip(shares).Where(pair => pair.First.Suits(shipment)))
        {
            balances[arc.Tail]?.Plus(share);
            balances[arc.Head]?.Minus(share);
            (arc.IsTransfer ? null : ways[arc.Way])?.Plus(share);
        }

        return shares;
    }
}
