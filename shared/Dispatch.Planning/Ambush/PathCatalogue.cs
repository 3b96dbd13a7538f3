using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>The paths found so far for each link of a day. It outlives a round. One thread uses it at a time.</summary>
internal sealed class PathCatalogue(PlanningDay day, IPathFinder finder)
{
    // Each is priced whenever its link is driven. The vault's links get more, because all the cash crowds on to their streets.
    private static readonly int MostPaths = (int)Tune.Of("MOSTPATHS", 6);
    private static readonly int MostVaultPaths = (int)Tune.Of("MOSTVPATHS", 16);

    private readonly Dictionary<int, List<LaidPath>> _pathsByLink = [];
    private readonly Dictionary<Link, LaidPath> _quickest = [];
    private readonly Dictionary<StreetPath, LaidPath> _laid = [];

    public IPathFinder Finder => finder;

    public int Searches { get; private set; }

    /// <summary>The latest to be chosen first.</summary>
    public List<LaidPath> PathsOf(Link link)
    {
        int key = (link.From * day.Network.Places) + link.To;
        if (!_pathsByLink.TryGetValue(key, out var paths))
        {
            _pathsByLink[key] = paths = [];
        }

        return paths;
    }

    public LaidPath Quickest(Link link)
    {
        if (!_quickest.TryGetValue(link, out var path))
        {
            _quickest[link] = path = Known(finder.Quickest(link), link);
        }

        return path;
    }

    public LaidPath Cheapest(Link link, PassingPrices prices)
    {
        Searches++;
        return Known(finder.Cheapest(link, prices), link);
    }

    /// <summary>A path of an earlier round, which another worker may have found.</summary>
    public LaidPath Resume(Link link, StreetPath path)
    {
        if (!_laid.TryGetValue(path, out var laid))
        {
            laid = Known(finder.Lay(path), link);
            Choose(link, laid);
        }

        return laid;
    }

    /// <summary>Notes that a path was the best, so that it is the last to be forgotten.</summary>
    public void Choose(Link link, LaidPath path)
    {
        var paths = PathsOf(link);
        int at = 0;
        while (at < paths.Count && !ReferenceEquals(paths[at], path))
        {
            at++;
        }

        bool touchesVault = link.From == Network.VaultPlace || link.To == Network.VaultPlace;
        if (at < paths.Count || paths.Count == (touchesVault ? MostVaultPaths : MostPaths))
        {
            paths.RemoveAt(Math.Min(at, paths.Count - 1));
        }

        paths.Insert(0, path);
    }

    private LaidPath Known(LaidPath? found, Link link)
    {
        var path = found ?? throw new InvalidOperationException(
            $"The map has no legal path from {day.Network.IdAt(link.From)} to {day.Network.IdAt(link.To)}, but the travel has a road.");
        return _laid.TryAdd(path.Path, path) ? path : _laid[path.Path];
    }
}
