namespace Dispatch.Routing;

/// <summary>
/// Places several sites in a row on one leg. Missing roads, closed links or a detour that is quicker than the direct way can leave
/// sites that fit only together, and one at a time would never find that.
/// </summary>
internal sealed unsafe class ChainInsertion(WorkingRoutes draft, Dice dice)
{
    private const int MostExtensions = 48;

    private readonly Region _region = draft.Region;
    private readonly Legs _legs = draft.Legs;
    private int _extensionsLeft;

    /// <summary>
    /// Looks, depth first and in random order, for a chain of the draft's unplaced sites that holds <paramref name="wanted"/>.
    /// </summary>
    public void TryPlace(int wanted)
    {
        int leg = dice.Chance(0.5f) ? _region.Sites + dice.Below(_region.Nodes - _region.Sites) : dice.Below(_region.Nodes);
        int van = _legs.Route[leg];
        _extensionsLeft = MostExtensions + draft.Unplaced.Count;
        if (van != Legs.NoRoute && Extend(leg, _legs.Leave[leg], wanted) is { } score)
        {
            draft.Unplaced.RemoveAll(site => _legs.Route[site] != Legs.NoRoute);
            draft.Refresh(van);
            _legs.TotalsOf(van).Score = score;
        }
    }

    private RouteScore? Extend(int last, float leave, int wanted)
    {
        if (_legs.Route[wanted] != Legs.NoRoute && dice.Chance(0.75f) && draft.Judge(_legs.Route[last], Waiving.Counted) is { } score)
        {
            return score;
        }

        var sites = draft.Unplaced;
        for (int tried = 0, first = dice.Below(sites.Count); tried < sites.Count && _extensionsLeft > 0; tried++)
        {
            int site = sites[(first + tried) % sites.Count];
            float start = _region.Loose[site].FirstFrom(leave + _region.Seconds[last, site]);
            if (_legs.Route[site] == Legs.NoRoute && start <= _region.Loose[site].Close)
            {
                _extensionsLeft--;
                _legs.Link(site, after: last);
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
