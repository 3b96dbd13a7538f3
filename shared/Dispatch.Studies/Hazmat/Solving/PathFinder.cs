namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>
/// Dijkstra's search for a shipment's cheapest path that never turns straight back along an edge, as it might just after a transfer.
/// For that, each vertex keeps its two best labels that arrive from different nodes.
/// </summary>
internal sealed class PathFinder(LayeredNetwork network)
{
    private readonly PriorityQueue<Label, double> _open = new();
    private readonly List<Label> _settled = [];
    private readonly int[] _labelCount = new int[network.Leaving.Length];
    private readonly int[] _firstCameFrom = new int[network.Leaving.Length];

    /// <param name="prices">By arc: none negative, and infinite where the arc is closed.</param>
    /// <returns>The arcs of the cheapest path and their price, or null if none costs less than <paramref name="below"/>.</returns>
    public (int[] Arcs, double Price)? Cheapest(Shipment shipment, double[] prices, double below = double.PositiveInfinity)
    {
        _open.Clear();
        _settled.Clear();
        Array.Clear(_labelCount);
        _open.Enqueue(new(LayeredNetwork.Vertex(shipment.From, Mode.Road), -1, -1, -1), 0);
        _open.Enqueue(new(LayeredNetwork.Vertex(shipment.From, Mode.Rail), -1, -1, -1), 0);
        while (_open.TryDequeue(out var label, out double price))
        {
            if (!IsNew(label))
            {
                continue;
            }

            if (label.Vertex / 2 == shipment.To)
            {
                return (Trace(label), price);
            }

            _firstCameFrom[label.Vertex] = label.CameFrom;
            _labelCount[label.Vertex]++;
            _settled.Add(label);
            foreach (int a in network.Leaving[label.Vertex])
            {
                var arc = network.Arcs[a];
                var next = new Label(arc.Head, arc.IsTransfer ? label.CameFrom : arc.TailNode, a, _settled.Count - 1);
                if (price + prices[a] < below && arc.HeadNode != label.CameFrom && arc.HeadNode != shipment.From && IsNew(next))
                {
                    _open.Enqueue(next, price + prices[a]);
                }
            }
        }

        return null;
    }

    private bool IsNew(Label label) =>
        _labelCount[label.Vertex] == 0 || (_labelCount[label.Vertex] == 1 && _firstCameFrom[label.Vertex] != label.CameFrom);

    private int[] Trace(Label last)
    {
        var arcs = new Stack<int>();
        for (var label = last; label.Arc >= 0; label = _settled[label.Parent])
        {
            arcs.Push(label.Arc);
        }

        return [.. arcs];
    }

    private readonly record struct Label(int Vertex, int CameFrom, int Arc, int Parent);
}
