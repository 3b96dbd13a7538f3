using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Graph;

/// <summary>
/// Dijkstra's search from one kerb to many, which stops once all are settled. A state's label is for the tail of its arc, so a
/// leg may leave an arc and come round to an earlier point of it. One instance serves one thread, search after search.
/// </summary>
internal sealed class QuickestTree(RoadNetwork network, TurnGraph graph)
{
    private static readonly Label Unreached = new(int.MaxValue, 0, 0, 0);

    private readonly Label[] _labels = [.. Enumerable.Repeat(Unreached, graph.States)];
    private readonly List<int> _touched = [];
    private readonly BucketQueue _queue = new();
    private (Label Label, Anchor At)[] _arrivals = [];
    private Anchor[] _starts = [];
    private int _missing;
    private int _latestArrival;
    private int[]? _remainingCosts;
    private long _leastCost;

    /// <param name="remainingCosts">From <see cref="RemainingCosts"/>, if there is one destination. It changes no result.</param>
    public void Grow(Kerb from, Destinations to, int[]? remainingCosts = null)
    {
        Reset(from, to);
        _remainingCosts = remainingCosts;
        _leastCost = remainingCosts is null ? 0 : LeastCostByTurning(remainingCosts);
        for (int start = 0; start < _starts.Length; start++)
        {
            // Counting from the arc's tail, below zero, makes the start cost nothing.
            var (arc, metres) = _starts[start];
            int behind = network.Milliseconds(arc, metres);
            Visit(arc, new Label(-behind, -behind, -LegUnits.Centimetres(metres), 0), ~start, metres, to);
        }

        while (_queue.TryDequeue(out int state, out int cost) && (_missing > 0 || _queue.Floor < _latestArrival))
        {
            if (cost == _labels[state].Cost)
            {
                Visit(state, _labels[state], state, 0, to);
            }
        }
    }

    public bool Reaches(int place) => _arrivals[place].Label.Cost != Unreached.Cost;

    public int Metres(int place) => LegUnits.Metres(_arrivals[place].Label.Centimetres);

    public int Seconds(int place) => LegUnits.Seconds(_arrivals[place].Label.Milliseconds);

    public (int Metres, int Seconds) Leg(int place) => Reaches(place) ? (Metres(place), Seconds(place)) : (Travel.NoRoad, Travel.NoRoad);

    /// <summary>Fills the list with the roads driven to a place that was reached, in order.</summary>
    public void Trace(int place, List<Stretch> path)
    {
        path.Clear();
        var (label, (arc, metres)) = _arrivals[place];
        int state = label.Parent;
        while (state >= 0)
        {
            path.Add(network.Stretch(arc, 0, metres));
            state = _labels[state].Parent;
            arc = state >= 0 ? graph.ArcOfState[state] : _starts[~state].Arc;
            metres = network.Metres(arc);
        }

        path.Add(network.Stretch(arc, _starts[~state].Metres, metres));
        path.Reverse();
    }

    /// <summary>The same as a drive; null for a place that was not reached.</summary>
    public Drive? DriveTo(int place)
    {
        if (!Reaches(place))
        {
            return null;
        }

        List<int> states = [];
        int state = _arrivals[place].Label.Parent;
        for (; state >= 0; state = _labels[state].Parent)
        {
            states.Add(state);
        }

        states.Add(_starts[~state].Arc);
        states.Reverse();
        return new(states, _starts[~state].Metres, _arrivals[place].At.Metres);
    }

    private void Visit(int state, Label label, int asParent, double fromMetres, Destinations to)
    {
        int arc = graph.ArcOfState[state];
        foreach (var (place, metres) in to.On(arc))
        {
            int milliseconds = network.Milliseconds(arc, metres);
            if (metres >= fromMetres && (long)label.Cost + milliseconds < _arrivals[place].Label.Cost)
            {
                _missing -= Reaches(place) ? 0 : 1;
                var arrival = label.Plus(milliseconds, milliseconds, LegUnits.Centimetres(metres), asParent);
                _arrivals[place] = (arrival, new Anchor(arc, metres));
                _latestArrival = Math.Max(_latestArrival, label.Cost + milliseconds);
            }
        }

        foreach (ref readonly var turn in graph.From(state))
        {
            ref var next = ref _labels[turn.ToState];
            if ((long)label.Cost + turn.Cost < next.Cost && MayBeQuickest(turn.ToState, label.Cost + turn.Cost))
            {
                _touched.Add(turn.ToState);
                next = label.Plus(turn.Cost, turn.Milliseconds, turn.Centimetres, asParent);
                _queue.Enqueue(turn.ToState, next.Cost);
            }
        }
    }

    private bool MayBeQuickest(int state, int cost) => _remainingCosts is null || (long)cost + _remainingCosts[state] <= _leastCost;

    /// <summary>Of the ways that leave the arc on which they start; below any cost if there is none.</summary>
    private long LeastCostByTurning(int[] remainingCosts)
    {
        long? least = null;
        foreach (var (arc, metres) in _starts)
        {
            foreach (var turn in graph.From(arc))
            {
                if (remainingCosts[turn.ToState] != RemainingCosts.Unreachable)
                {
                    long cost = (long)turn.Cost - network.Milliseconds(arc, metres) + remainingCosts[turn.ToState];
                    least = Math.Min(cost, least ?? cost);
                }
            }
        }

        return least ?? long.MinValue;
    }

    private void Reset(Kerb from, Destinations to)
    {
        foreach (int state in _touched)
        {
            _labels[state] = Unreached;
        }

        _touched.Clear();
        _queue.Clear();
        Array.Resize(ref _arrivals, to.Count);
        Array.Fill(_arrivals, (Unreached, default));
        (_starts, _missing, _latestArrival) = (from.Anchors, to.OnRoads, 0);
    }

    /// <param name="Parent">The state before, or the complement of an index into the starts.</param>
    private readonly record struct Label(int Cost, int Milliseconds, int Centimetres, int Parent)
    {
        public Label Plus(int cost, int milliseconds, int centimetres, int parent) =>
            new(Cost + cost, Milliseconds + milliseconds, Centimetres + centimetres, parent);
    }
}
