using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Steps;

/// <summary>
/// Sends one of the least loaded vans home, and forces its stops on the others, over their limits if need be. Where the vault is far,
/// or a van has a fixed cost, that saves much, but only with the last stop: so small steps never get there.
/// </summary>
internal sealed unsafe class RouteRemoval(WorkingRoutes working, InsertionOrder order, Scan scan, SplitMix64 random)
{
    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;

    /// <summary>Leaves its result in the working routes, and says whether every stop has found a place.</summary>
    public bool Try()
    {
        int[] driven = [.. Enumerable.Range(_region.Sites, _region.VansEnd - _region.Sites).Where(van => _legs.Next[van] != van)];
        if (driven.Length < 2)
        {
            return false;
        }

        int removed = driven.MinBy(van => _legs.TotalsOf(van).Stops * (1 + random.Fraction()));
        if (!HaveRoom(driven.Where(van => van != removed)))
        {
            return false;
        }

        while (_legs.Next[removed] is var site && site != removed)
        {
            _legs.Unlink(site);
            working.Unplaced.Add(site);
        }

        working.Refresh(removed);
        order.Arrange(working.Unplaced);
        return working.Unplaced.TrueForAll(TryPlace);
    }

    private bool HaveRoom(IEnumerable<int> vans)
    {
        double room = vans.Sum(van => (double)_region.Limits[van] * _region.VanAt(van).MaxTrips);
        var sites = Enumerable.Range(0, _region.Sites);
        return sites.Sum(site => (double)_region.Strict[site].Deliver) <= room
            && sites.Sum(site => (double)_region.Strict[site].Collect) <= room;
    }

    private bool TryPlace(int site)
    {
        int leg = scan.Cheapest(site);
        while (leg != Scan.NoLeg && _legs.Next[leg] == leg && leg >= _region.Sites && leg < _region.VansEnd)
        {
            leg = scan.NextCheapest(leg);
        }

        if (leg != Scan.NoLeg)
        {
            working.Insert(site, leg);
        }

        return leg != Scan.NoLeg;
    }
}
