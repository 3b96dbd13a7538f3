using System.Collections.Concurrent;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Paths;

/// <summary>One map with some of its roads closed, for each set of closures that is asked for. Safe to share between threads.</summary>
internal sealed class RoadClosures(Router router, Func<Router, RoadMap> mapOf)
{
    private const double ReachMetres = 50;
    private const int MostCachedMaps = 8;

    private readonly ConcurrentDictionary<Position, int?> _roads = new();
    private readonly ConcurrentDictionary<string, RoadMap> _maps = new();

    public StreetSection? SectionAt(Position point)
    {
        if (RoadAt(point) is not { } number)
        {
            return null;
        }

        var road = router.Network.Roads[number];
        return new(router.Network.Names[number], router.Network.Points[road.FirstPoint..(road.LastPoint + 1)]);
    }

    public RoadMap MapWithout(IReadOnlyList<Position> closed)
    {
        if (_maps.Count > MostCachedMaps)
        {
            _maps.Clear();
        }

        var roads = closed.Select(RoadAt).OfType<int>().ToHashSet();
        return _maps.GetOrAdd(string.Join(' ', roads.Order()), _ => mapOf(router.Without(roads)));
    }

    private int? RoadAt(Position point) => _roads.GetOrAdd(point, Nearest);

    // Any road counts, and not only those that a van may stop on. Closures are few, so they need no index.
    private int? Nearest(Position point)
    {
        var network = router.Network;
        int? nearest = null;
        double least = ReachMetres;
        for (int road = 0; road < network.Roads.Length; road++)
        {
            for (int at = network.Roads[road].FirstPoint; at < network.Roads[road].LastPoint; at++)
            {
                double metres = new Segment(network.Points[at], network.Points[at + 1]).Nearest(point).MetresAway;
                if (metres < least)
                {
                    least = metres;
                    nearest = road;
                }
            }
        }

        return nearest;
    }
}
