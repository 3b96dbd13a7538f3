namespace Dispatch.Roads.Graph;

/// <summary>Searches backwards from one kerb. With its answer, a search towards that kerb follows only the quickest ways.</summary>
internal sealed class RemainingCosts(RoadNetwork network, TurnGraph graph)
{
    public const int Unreachable = int.MaxValue;

    private readonly TurnGraph _backwards = graph.Reversed();

    /// <summary>For each state, the least cost from the tail of its arc to the kerb.</summary>
    public int[] To(Kerb kerb)
    {
        int[] costs = new int[graph.States];
        Array.Fill(costs, Unreachable);
        var queue = new BucketQueue();
        var destination = new Destinations(network.Arcs, [kerb]);
        for (int state = 0; state < graph.States; state++)
        {
            int arc = graph.ArcOfState[state];
            foreach (var (_, metres) in destination.On(arc))
            {
                Offer(state, network.Milliseconds(arc, metres));
            }
        }

        while (queue.TryDequeue(out int state, out int cost))
        {
            foreach (var turn in cost == costs[state] ? _backwards.From(state) : [])
            {
                Offer(turn.ToState, (long)cost + turn.Cost);
            }
        }

        return costs;

        void Offer(int state, long cost)
        {
            if (cost < costs[state])
            {
                costs[state] = (int)cost;
                queue.Enqueue(state, (int)cost);
            }
        }
    }
}
