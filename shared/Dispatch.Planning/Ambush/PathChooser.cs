using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>Keeps a few paths for each link, and gives a leg the cheapest for its time and cash. One thread uses it at a time.</summary>
internal sealed class PathChooser(RoutingProblem problem, PathMemo memo, StreetPrices prices, StayPrices stays, Random random)
{
    // Each is priced whenever its link is driven. The vault's links get more, because all the cash crowds on to their streets.
    private const int MostPaths = 6;
    private const int MostVaultPaths = 16;

    // A new path must save this much, so that a link's paths really differ.
    private const float LeastGainMetres = 50;

    // A leg that pays this many mean links for its streets is sure to have a new path looked for. One that pays less has a chance.
    private const float SearchedPriceLinks = 15;

    // The latest to be chosen comes first.
    private readonly Dictionary<int, List<LaidPath>> _pathsByLink = [];

    public LaidPath Quickest(Link link) => memo.Quickest(link);

    /// <summary>A path to time a new leg with.</summary>
    /// <param name="index">The leg's place in its route.</param>
    public LaidPath Usual(Link link, int index)
    {
        var paths = PathsOf(link);
        if (paths.Count == 0)
        {
            paths.Add(memo.Unpriced(link));
        }

        return KeepsRules(paths[0], link, index) ? paths[0] : memo.Quickest(link);
    }

    public LaidPath Resume(Link link, StreetPath path)
    {
        var laid = memo.Lay(link, path);
        MoveToFront(link, laid);
        return laid;
    }

    /// <param name="searches">Whether a new path may be looked for.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaidPath Cheapest(in PricedLeg leg, int index, bool searches)
    {
        var best = leg.Path!;
        float least = CostOf(best, leg);
        foreach (var path in PathsOf(leg.Link))
        {
            if (path.Path.Metres >= least || ReferenceEquals(path, leg.Path) || !KeepsRules(path, leg.Link, index))
            {
                continue;
            }

            if (CostOf(path, leg) is var cost && cost < least)
            {
                least = cost;
                best = path;
            }
        }

        float priceMetres = least - best.Path.Metres;
        if (searches && priceMetres > LeastGainMetres + (SearchedPriceLinks * stays.MeanLinkMetres * random.NextSingle()))
        {
            var found = memo.Cheapest(leg.Link, new(prices.PerCash, leg.Cash * prices.Scale, leg.Leaves - stays.Slots.FirstSecond));
            best = CostOf(found, leg) < least - LeastGainMetres && KeepsRules(found, leg.Link, index) ? found : best;
        }

        if (!ReferenceEquals(best, leg.Path))
        {
            MoveToFront(leg.Link, best);
        }

        return best;
    }

    private float CostOf(LaidPath path, in PricedLeg leg) => path.Path.Metres + (leg.Cash * prices.PriceOf(path, leg.Leaves));

    // A slower path may not bring a waiver, nor widen one that the link needs in any case.
    private bool KeepsRules(LaidPath path, Link link, int index) =>
        path.Path.Seconds <= Math.Max(problem.Rules.LongestLegSeconds(index), problem.Travel.Seconds(link.From, link.To));

    private List<LaidPath> PathsOf(Link link)
    {
        int key = (link.From * problem.Travel.Places) + link.To;
        return _pathsByLink.TryGetValue(key, out var paths) ? paths : _pathsByLink[key] = [];
    }

    private void MoveToFront(Link link, LaidPath path)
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
}
