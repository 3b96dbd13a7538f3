using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>The case as one graph: a vertex for each node and mode, with each terminal a pair of arcs between its two vertices.</summary>
internal sealed class LayeredNetwork
{
    /// <param name="costOf">Replaces each arc's cost, to minimise something else.</param>
    public LayeredNetwork(HazmatCase study, Func<Arc, double>? costOf = null)
    {
        Study = study;
        TerminalNodes = [.. Enumerable.Range(0, study.Nodes.Length).Where(i => study.Nodes[i].Terminal is { Capacity: > 0 })];
        var arcs = new List<Arc>();
        foreach (var (e, edge) in study.Edges.Index())
        {
            foreach (var mode in Enum.GetValues<Mode>().Where(mode => edge.TrackOf(mode) is { Capacity: > 0 }))
            {
                var (track, tariff) = (edge.TrackOf(mode)!, study.TariffOf(mode));
                double cost = track.Km * tariff.CostPerKm, risk = track.Km * tariff.AccidentsPerKm * edge.Population;
                arcs.Add(new(Vertex(edge.From, mode), Vertex(edge.To, mode), 2 * e, -1, cost, risk, track.Capacity));
                arcs.Add(new(Vertex(edge.To, mode), Vertex(edge.From, mode), (2 * e) + 1, -1, cost, risk, track.Capacity));
            }
        }

        foreach (var (t, node) in TerminalNodes.Index())
        {
            var (terminal, road, rail) = (TerminalAt(t), Vertex(node, Mode.Road), Vertex(node, Mode.Rail));
            var transfer =
                new Arc(road, rail, -1, t, terminal.HandlingCost, terminal.AccidentProbability * terminal.Population, terminal.Capacity);
            arcs.AddRange(transfer, transfer with { Tail = rail, Head = road });
        }

        Arcs = [.. arcs.Select(arc => arc with { Cost = costOf?.Invoke(arc) ?? arc.Cost })];
        var leaving = Enumerable.Range(0, Arcs.Length).ToLookup(a => Arcs[a].Tail);
        Leaving = Table.Of(2 * study.Nodes.Length, vertex => leaving[vertex].ToArray());
    }

    public HazmatCase Study { get; }

    /// <summary>Arcs come in opposite pairs: the reverse of arc a is a ^ 1.</summary>
    public Arc[] Arcs { get; }

    public int[][] Leaving { get; }

    public int[] TerminalNodes { get; }

    public static int Vertex(int node, Mode mode) => (2 * node) + (int)mode;

    public Terminal TerminalAt(int terminal) => Study.Nodes[TerminalNodes[terminal]].Terminal!;

    public bool Affords(IEnumerable<int> terminals) => terminals.Sum(t => TerminalAt(t).BuildCost) <= Study.Budget * (1 + 1e-12);
}

/// <param name="Way">Twice the edge's index, plus 1 against its direction; -1 for a transfer.</param>
/// <param name="Terminal">An index of <see cref="LayeredNetwork.TerminalNodes"/>; -1 for an arc along an edge.</param>
/// <param name="Cost">Of one unit with hazard 1, as is <paramref name="Risk"/>.</param>
internal sealed record Arc(int Tail, int Head, int Way, int Terminal, double Cost, double Risk, double Capacity)
{
    public bool IsTransfer => Terminal >= 0;

    public int TailNode => Tail / 2;

    public int HeadNode => Head / 2;

    /// <summary>
    /// A shipment starts and ends in any mode, so it has no use for an arc back into its origin or out of its destination.
    /// </summary>
    public bool Suits(Shipment shipment) => HeadNode != shipment.From && TailNode != shipment.To;
}
