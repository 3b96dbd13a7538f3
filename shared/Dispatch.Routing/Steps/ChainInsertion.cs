using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Steps;

/// <summary>
/// Places several sites in a row on one leg. Missing roads, closed links or a detour that is quicker than the direct way can leave
/// sites that fit only together, and one at a time would never find that.
/// </summary>
internal sealed unsafe class ChainInsertion(WorkingRoutes working, SplitMix64 random)
{
    private const int MostExtensions = 48;

    private readonly Region _region = working.Region;
    private readonly LegArrays _legs = working.Legs;
    private int _extensionsLeft;

    /// <summary>
    /// Looks, depth first and in random order, for a chain of the working routes' unplaced sites that holds <paramref name="wanted"/>.
    /// </summary>
    public void TryPlace(int wanted)
    {
        bool startsAtVault = random.Chance(0.5f);
        int leg = startsAtVault ? _region.Sites + random.Below(_region.VansEnd - _region.Sites) : random.Below(_region.VansEnd);
        int van = _legs.Route[leg];
        _extensionsLeft = MostExtensions + working.Unplaced.Count;
        if (van != LegArrays.NoRoute && Extend(leg, _legs.Leave[leg], wanted) is { } score)
        {
            working.Unplaced.RemoveAll(site => _legs.Route[site] != LegArrays.NoRoute);
            working.Refresh(van);
            _legs.TotalsOf(van).Score = score;
        }
    }

    private RouteScore? Extend(int last, float leave, int wanted)
    {
        bool holdsWanted = _legs.Route[wanted] != LegArrays.NoRoute;
        bool triesToEnd = holdsWanted && random.Chance(0.75f);
        if (triesToEnd && working.Judge(_legs.Route[last], Waiving.Counted) is { } score)
        {
            return score;
        }

        var sites = working.Unplaced;
        int first = random.Below(sites.Count);
        for (int tried = 0; tried < sites.Count && _extensionsLeft > 0; tried++)
        {
            int site = sites[(first + tried) % sites.Count];
            float start = _region.Loose[site].FirstFrom(leave + _region.Seconds[last, site]);
            if (_legs.Route[site] == LegArrays.NoRoute && start <= _region.Loose[site].Close)
            {
                _extensionsLeft--;
                _legs.Put(site, leg: last);
                if (Extend(site, start + _region.Loose[site].Service, wanted) is { } found)
                {
                    return found;
                }

                _legs.Unlink(site);
            }
        }

        return null;
    }
}
