using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Finds a day's paths, and remembers those that do not depend on prices. That only saves time, so a round gives the same result on any
/// worker. Equal paths come back as one object. One thread uses it at a time.
/// </summary>
internal sealed class PathMemo
{
    private static readonly ConditionalWeakTable<PlanningDay, ConcurrentDictionary<int, PathMemo>> ByDayAndThread = [];

    private readonly Network _network;
    private readonly Dictionary<Link, LaidPath> _quickest = [];
    private readonly Dictionary<Link, LaidPath> _unpriced = [];
    private readonly Dictionary<StreetPath, LaidPath> _laid = [];

    private PathMemo(Network network, IStreets streets)
    {
        _network = network;
        Finder = streets.FinderFor(network);
    }

    public IPathFinder Finder { get; }

    private float[]?[] NoPrices => field ??= new float[]?[Finder.Checkpoints];

    /// <summary>Null for a day with no map.</summary>
    public static PathMemo? Of(PlanningDay day, int thread) => day.Network.Streets is { } streets
        ? ByDayAndThread.GetOrCreateValue(day).GetOrAdd(thread, _ => new(day.Network, streets))
        : null;

    public LaidPath Quickest(Link link) =>
        _quickest.TryGetValue(link, out var path) ? path : _quickest[link] = Interned(Finder.Quickest(link), link);

    /// <summary>The cheapest path while no street has a price. It is mostly a little shorter than the quickest.</summary>
    public LaidPath Unpriced(Link link) =>
        _unpriced.TryGetValue(link, out var path) ? path : _unpriced[link] = Cheapest(link, new(NoPrices, 0, 0));

    public LaidPath Cheapest(Link link, PassingPrices prices) => Interned(Finder.Cheapest(link, prices), link);

    /// <summary>A path of an earlier round, which another worker may have found.</summary>
    public LaidPath Lay(Link link, StreetPath path) =>
        _laid.GetValueOrDefault(path) ?? Interned(Finder.Lay(path) is { } laid ? laid with { Path = path } : null, link);

    private LaidPath Interned(LaidPath? found, Link link)
    {
        var path = found ?? throw new InvalidOperationException(
            $"The map has no legal path from {_network.IdAt(link.From)} to {_network.IdAt(link.To)}, but the travel has a road.");
        return _laid.TryAdd(path.Path, path) ? path : _laid[path.Path];
    }
}
