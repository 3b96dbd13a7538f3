namespace Dispatch.Roads.Graph;

/// <summary>Tarjan's strongly connected components, with a stack of its own because a city would overflow the thread's.</summary>
internal static class StrongComponents
{
    /// <summary>For each state, the size of its component.</summary>
    public static int[] Sizes(TurnGraph graph)
    {
        int[] order = new int[graph.States], low = new int[graph.States], size = new int[graph.States];
        int[] nextTurn = [.. graph.FirstTurn];
        Stack<int> walk = [];
        List<int> open = [];
        for (int root = 0, visited = 0; root < graph.States; root++)
        {
            if (order[root] == 0)
            {
                walk.Push(root);
            }

            while (walk.TryPeek(out int state))
            {
                if (order[state] == 0)
                {
                    order[state] = low[state] = ++visited;
                    open.Add(state);
                }

                if (nextTurn[state] < graph.FirstTurn[state + 1])
                {
                    int next = graph.Turns[nextTurn[state]].ToState;
                    if (order[next] == 0)
                    {
                        // This turn is looked at again once the walk is back.
                        walk.Push(next);
                        continue;
                    }

                    low[state] = size[next] == 0 ? Math.Min(low[state], low[next]) : low[state];
                    nextTurn[state]++;
                }
                else if (low[walk.Pop()] == order[state])
                {
                    Close(open, open.LastIndexOf(state), size);
                }
            }
        }

        return size;
    }

    private static void Close(List<int> open, int first, int[] size)
    {
        for (int member = first; member < open.Count; member++)
        {
            size[open[member]] = open.Count - first;
        }

        open.RemoveRange(first, open.Count - first);
    }
}
