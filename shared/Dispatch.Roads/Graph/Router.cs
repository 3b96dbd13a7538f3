using System.Collections.Concurrent;
using Dispatch.Domain.Networks;

namespace Dispatch.Roads.Graph;

/// <summary>Quickest legs on one network. Safe to share between threads.</summary>
/// <param name="snapper">Of the network with no road closed, so that a closure moves no kerb.</param>
internal sealed class Router(RoadNetwork network, TurnGraph graph, Snapper? snapper = null, IReadOnlySet<int>? closedRoads = null)
{
    // A search backwards, with the short searches that it guides, pays only while few of the places are new.
    private const int PlacesPerBackwardSearch = 16;

    private readonly Snapper _snapper = snapper ?? new(network, graph);
    private readonly ConcurrentBag<QuickestTree> _idleTrees = [];

    public RoadNetwork Network => network;

    public TurnGraph Graph => graph;

    public Kerb Snap(Position place)
    {
        var kerb = _snapper.Snap(place);
        return closedRoads is null
            ? kerb
            : kerb with { Anchors = [.. kerb.Anchors.Where(anchor => !closedRoads.Contains(RoadNetwork.RoadOf(anchor.Arc)))] };
    }

    public Router Without(IReadOnlySet<int> roads) =>
        new(network, graph.Without(roads), _snapper, roads.Concat(closedRoads?.AsEnumerable() ?? []).ToHashSet());

    public Travel Matrix(IReadOnlyList<Kerb> kerbs, CancellationToken cancellation)
    {
        int places = kerbs.Count;
        int[] metres = new int[places * places], seconds = new int[places * places];
        ForEachTree(kerbs, (from, tree) =>
        {
            for (int to = 0; to < places; to++)
            {
                (metres[(from * places) + to], seconds[(from * places) + to]) =
                    kerbs[from].Place == kerbs[to].Place ? (0, 0) : tree.Leg(to);
            }
        }, cancellation);
        return new Travel(places, metres, seconds, TravelSource.RoadMap);
    }

    /// <summary>Grows the tree from each kerb to all, on every core. A tree is valid only during its call.</summary>
    public void ForEachTree(IReadOnlyList<Kerb> kerbs, Action<int, QuickestTree> read, CancellationToken cancellation)
    {
        var destinations = new Destinations(network.Arcs, kerbs);
        OnEveryCore(kerbs.Count, from => Search(kerbs[from], destinations, tree => read(from, tree)), cancellation);
    }

    /// <summary>The same for only the legs that start or end at a fresh place, each of them once.</summary>
    /// <param name="read">Gets the place that a tree starts from, and the place of each of its destinations.</param>
    public void ForEachTreeTouching(Kerb[] kerbs, int[] fresh, Action<int, int[], QuickestTree> read, CancellationToken cancellation)
    {
        int[] all = [.. Enumerable.Range(0, kerbs.Length)];
        int[] others = [.. all.Except(fresh)];
        Grow(fresh, all);
        if (fresh.Length * PlacesPerBackwardSearch > others.Length)
        {
            Grow(others, fresh);
        }
        else if (fresh.Length > 0)
        {
            var remaining = new RemainingCosts(network, graph);
            Array.ForEach(fresh, place => Grow(others, [place], remaining.To(kerbs[place])));
        }

        void Grow(int[] starts, int[] ends, int[]? remainingCosts = null)
        {
            var destinations = new Destinations(network.Arcs, Array.ConvertAll(ends, end => kerbs[end]));
            OnEveryCore(
                starts.Length,
                start => Search(kerbs[starts[start]], destinations, tree => read(starts[start], ends, tree), remainingCosts),
                cancellation);
        }
    }

    /// <summary>The roads driven from one kerb to another; none if there is no way.</summary>
    public List<Stretch> Path(Kerb from, Kerb to)
    {
        List<Stretch> path = [];
        Search(from, new Destinations(network.Arcs, [to]), tree =>
        {
            if (tree.Reaches(0))
            {
                tree.Trace(0, path);
            }
        });
        return path;
    }

    /// <summary>The quickest drive from one kerb to each of the others; null where there is no way.</summary>
    public Drive?[] Drives(Kerb from, IReadOnlyList<Kerb> to)
    {
        Drive?[] drives = [];
        Search(from, new Destinations(network.Arcs, to), tree => drives = [.. Enumerable.Range(0, to.Count).Select(tree.DriveTo)]);
        return drives;
    }

    private static void OnEveryCore(int count, Action<int> work, CancellationToken cancellation) =>
        Parallel.For(0, count, new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, work);

    private void Search(Kerb from, Destinations to, Action<QuickestTree> read, int[]? remainingCosts = null)
    {
        var tree = _idleTrees.TryTake(out var idle) ? idle : new QuickestTree(network, graph);
        tree.Grow(from, to, remainingCosts);
        read(tree);
        _idleTrees.Add(tree);
    }
}
