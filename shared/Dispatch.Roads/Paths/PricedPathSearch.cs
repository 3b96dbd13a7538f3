using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Paths;

/// <summary>
/// A* for the cheapest drive when checkpoints have prices that change by the time of passing. Each state keeps one label, so a dearer
/// start that would pass later at a lower price is not seen. One instance serves one thread, search after search.
/// </summary>
internal sealed class PricedPathSearch
{
    // Without a charge for time, the cheapest drive would wind through back lanes to save a few metres.
    private const float MetresPerMillisecond = 0.002f;
    private const float MetresPerPenaltyMillisecond = 0.005f;

    // Streets are never straight and always take time, so this much over the straight line loses little and saves most of the search.
    private const float EstimatePerStraightMetre = 1.5f;

    // A map of this many states is quick to search exactly.
    private const int FewStates = 5_000;

    private readonly RoadNetwork _network;
    private readonly TurnGraph _graph;
    private readonly Checkpoints _checkpoints;
    private readonly Vertex[] _vertices;
    private readonly Label[] _labels;
    private readonly PriorityQueue<int, float> _queue = new();
    private readonly double _metresPerDegreeEast;
    private readonly float _estimatePerMetre;
    private int _search;

    public PricedPathSearch(RoadNetwork network, TurnGraph graph, Checkpoints checkpoints)
    {
        _network = network;
        _graph = graph;
        _checkpoints = checkpoints;
        _estimatePerMetre = graph.States > FewStates ? EstimatePerStraightMetre : 1;
        _labels = new Label[graph.States];
        _vertices = new Vertex[graph.States];
        _metresPerDegreeEast = Segment.MetresPerDegree * Math.Cos(double.DegreesToRadians(network.Points[0].Lat));
        for (int state = 0; state < graph.States; state++)
        {
            int arc = graph.ArcOfState[state];
            int road = RoadNetwork.RoadOf(arc);
            int tail = RoadNetwork.IsForward(arc) ? network.Roads[road].FirstPoint : network.Roads[road].LastPoint;
            var (east, north) = Project(network.Points[tail]);
            _vertices[state] = new(east, north, checkpoints.FirstOf(road), checkpoints.FirstOf(road + 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Drive? Find(Kerb from, Kerb to, PassingPrices prices)
    {
        if (to.Anchors.Length == 0)
        {
            return null;
        }

        _search++;
        _queue.Clear();
        var end = _network.Stretch(to.Anchors[0].Arc, to.Anchors[0].Metres, to.Anchors[0].Metres);
        var goal = Project(_network.PositionAt(end.Road, end.FromMetres));
        for (int start = 0; start < from.Anchors.Length; start++)
        {
            var (arc, metres) = from.Anchors[start];
            foreach (var anchor in to.Anchors)
            {
                if (anchor.Arc == arc && anchor.Metres >= metres)
                {
                    return new([arc], metres, anchor.Metres);
                }
            }

            // Counting from the arc's tail, below zero, makes the start cost nothing.
            int behindMilliseconds = _network.Milliseconds(arc, metres);
            float behindCost = (float)metres + (MetresPerMillisecond * behindMilliseconds);
            float priceAhead = PriceOfPart(arc, metres, _network.Metres(arc), milliseconds: 0, prices);
            Expand(arc, priceAhead - behindCost, -behindMilliseconds, ~start, goal);
        }

        (int State, double Metres, float Cost) best = (-1, 0, float.MaxValue);
        while (_queue.TryDequeue(out int state, out float estimate) && estimate < best.Cost)
        {
            ref var label = ref _labels[state];
            if (label.IsSettled)
            {
                continue;
            }

            label.IsSettled = true;
            foreach (var anchor in to.Anchors)
            {
                if (anchor.Arc == _graph.ArcOfState[state])
                {
                    float cost = label.Cost + (float)anchor.Metres + PriceOfPart(anchor.Arc, 0, anchor.Metres, label.Milliseconds, prices);
                    best = cost < best.Cost ? (state, anchor.Metres, cost) : best;
                }
            }

            float price = 0;
            for (int checkpoint = _vertices[state].FirstCheckpoint; checkpoint < _vertices[state].EndCheckpoint; checkpoint++)
            {
                price += PriceOf(checkpoint, label.Milliseconds, prices);
            }

            Expand(state, label.Cost + price, label.Milliseconds, state, goal);
        }

        return best.State < 0 ? null : Trace(from, best.State, best.Metres);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float PriceOf(int checkpoint, int milliseconds, in PassingPrices prices)
    {
        if (prices.PerCash[checkpoint] is not { } bySlot)
        {
            return 0;
        }

        int slot = Math.Max(0, prices.LeavesSecond + (milliseconds / 1000)) / Watches.StepSeconds;
        return prices.Cash * bySlot[Math.Min(slot, bySlot.Length - 1)];
    }

    // Which way a van leaves or reaches a kerb decides which of that road's checkpoints it passes.
    private float PriceOfPart(int arc, double fromMetres, double toMetres, int milliseconds, in PassingPrices prices)
    {
        var stretch = _network.Stretch(arc, fromMetres, toMetres);
        float price = 0;
        for (int checkpoint = _checkpoints.FirstOf(stretch.Road); checkpoint < _checkpoints.FirstOf(stretch.Road + 1); checkpoint++)
        {
            int point = _checkpoints.StartPointOf(checkpoint);
            bool isPassed = _network.MetresAt(point) >= stretch.Low - 0.01 && _network.MetresAt(point + 1) <= stretch.High + 0.01;
            price += isPassed ? PriceOf(checkpoint, milliseconds, prices) : 0;
        }

        return price;
    }

    /// <param name="cost">At the arc's tail, with the price of its checkpoints.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int state, float cost, int milliseconds, int asParent, (float East, float North) goal)
    {
        foreach (ref readonly var turn in _graph.From(state))
        {
            float penaltyMetres = MetresPerPenaltyMillisecond * (turn.Cost - turn.Milliseconds);
            float nextCost = cost + (0.01f * turn.Centimetres) + (MetresPerMillisecond * turn.Milliseconds) + penaltyMetres;
            ref var next = ref _labels[turn.ToState];
            if (next.Search == _search && (next.IsSettled || next.Cost <= nextCost))
            {
                continue;
            }

            next = new() { Search = _search, Cost = nextCost, Milliseconds = milliseconds + turn.Milliseconds, Parent = asParent };
            float east = _vertices[turn.ToState].East - goal.East;
            float north = _vertices[turn.ToState].North - goal.North;
            _queue.Enqueue(turn.ToState, nextCost + (_estimatePerMetre * MathF.Sqrt((east * east) + (north * north))));
        }
    }

    private Drive Trace(Kerb from, int state, double toMetres)
    {
        List<int> states = [];
        for (; state >= 0; state = _labels[state].Parent)
        {
            states.Add(state);
        }

        var start = from.Anchors[~state];
        states.Add(start.Arc);
        states.Reverse();
        return new(states, start.Metres, toMetres);
    }

    private (float East, float North) Project(Position position) => (
        (float)((position.Lon - _network.Points[0].Lon) * _metresPerDegreeEast),
        (float)((position.Lat - _network.Points[0].Lat) * Segment.MetresPerDegree));

    /// <summary>The tail of a state's arc, in metres on a flat map, and the checkpoints of its road.</summary>
    private readonly record struct Vertex(float East, float North, int FirstCheckpoint, int EndCheckpoint);

    private struct Label
    {
        /// <summary>The search that wrote it. Labels of earlier searches count as unreached.</summary>
        public int Search;
        public float Cost;
        public int Milliseconds;

        /// <summary>The state before, or the complement of an index into the starts.</summary>
        public int Parent;
        public bool IsSettled;
    }
}
