namespace Dispatch.Roads.Graph;

/// <summary>Driving one arc to its head and turning on to the next.</summary>
/// <param name="Cost">The milliseconds, plus a penalty that steers the search but is no part of the reported time.</param>
internal readonly record struct Turn(int ToState, int Cost, int Milliseconds, int Centimetres);

/// <summary>The graph that is searched: its vertices are the states of <see cref="BanAutomaton"/>, and its edges the legal turns.</summary>
internal sealed record TurnGraph(int[] ArcOfState, int[] FirstTurn, Turn[] Turns)
{
    private const int UTurnMilliseconds = 40_000;
    private const int LocalRoadPenalty = 300_000;

    // A van that turns round in traffic stands still and exposed, so it goes round the block if that is at all close.
    private const int UTurnPenalty = 120_000;

    public int States => ArcOfState.Length;

    public ReadOnlySpan<Turn> From(int state) => Turns.AsSpan(FirstTurn[state], FirstTurn[state + 1] - FirstTurn[state]);

    public Turn TurnBetween(int state, int nextState)
    {
        int turn = FirstTurn[state];
        while (Turns[turn].ToState != nextState)
        {
            turn++;
        }

        return Turns[turn];
    }

    /// <summary>The same states, with no turn on to these roads.</summary>
    public TurnGraph Without(IReadOnlySet<int> roads)
    {
        int[] firstTurn = new int[FirstTurn.Length];
        List<Turn> turns = new(Turns.Length);
        for (int state = 0; state < States; state++)
        {
            foreach (var turn in From(state))
            {
                if (!roads.Contains(RoadNetwork.RoadOf(ArcOfState[turn.ToState])))
                {
                    turns.Add(turn);
                }
            }

            firstTurn[state + 1] = turns.Count;
        }

        return new(ArcOfState, firstTurn, [.. turns]);
    }

    /// <summary>The same states, with each turn leading back to the state that it came from.</summary>
    public TurnGraph Reversed()
    {
        int[] firstTurn = new int[FirstTurn.Length];
        foreach (var turn in Turns)
        {
            firstTurn[turn.ToState + 1]++;
        }

        for (int state = 0; state < States; state++)
        {
            firstTurn[state + 1] += firstTurn[state];
        }

        int[] nextTurn = [.. firstTurn];
        var turns = new Turn[Turns.Length];
        for (int state = 0; state < States; state++)
        {
            foreach (var turn in From(state))
            {
                turns[nextTurn[turn.ToState]++] = turn with { ToState = state };
            }
        }

        return new(ArcOfState, firstTurn, turns);
    }

    public static TurnGraph Of(RoadNetwork network, IReadOnlyList<int[]> bannedPaths)
    {
        var bans = new BanAutomaton(network.Arcs, bannedPaths);
        var roadsAt = Enumerable.Range(0, network.Arcs).CountBy(network.Tail).ToDictionary();
        int[] arcOfState = [.. bans.ArcOfState];
        int[] firstTurn = new int[arcOfState.Length + 1];
        List<Turn> turns = [];
        for (int state = 0; state < arcOfState.Length; firstTurn[++state] = turns.Count)
        {
            int arc = arcOfState[state];
            var exits = network.IsOpen(arc) ? network.ArcsFrom[network.Head(arc)] : [];
            foreach (int exit in exits)
            {
                // Where two ways merely join there is no room to turn round, unless it is the only way on.
                bool isUTurn = exit == RoadNetwork.Reverse(arc);
                int next = bans.Next(state, exit);
                if (next == BanAutomaton.Banned || (isUTurn && roadsAt[network.Head(arc)] == 2 && exits.Count() > 1))
                {
                    continue;
                }

                int milliseconds = network.Milliseconds(arc, network.Metres(arc)) + (isUTurn ? UTurnMilliseconds : 0);
                bool entersLocal = network.Driving(exit).IsLocal && !network.Driving(arc).IsLocal;
                int penalty = isUTurn ? UTurnPenalty : entersLocal ? LocalRoadPenalty : 0;
                turns.Add(new Turn(next, milliseconds + penalty, milliseconds, LegUnits.Centimetres(network.Metres(arc))));
            }
        }

        return new TurnGraph(arcOfState, firstTurn, [.. turns]);
    }
}
