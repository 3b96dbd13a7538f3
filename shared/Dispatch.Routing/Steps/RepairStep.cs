using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Steps;

/// <summary>
/// A slower step for routes that leave sites unserved or need waivers. It may change which sites are served, and it ranks its
/// result as plans are ranked.
/// </summary>
internal sealed unsafe class RepairStep(WorkingRoutes working, Ruin ruin, InsertionOrder order, Scan scan, SplitMix64 random)
{
    private const int MostRetried = 8;
    private const int MostChained = 48;
    private const float ChainChance = 0.2f;

    private readonly Region _region = working.Region;
    private readonly CarefulInsertion _insertion = new(working, scan, random);
    private readonly ChainInsertion _chain = new(working, random);
    private readonly List<int> _retried = [];
    private readonly List<int> _leftOut = [];

    /// <summary>The sites that the kept routes do not serve.</summary>
    public List<int> Unserved { get; } = [];

    /// <summary>Places every unserved site that fits anywhere, the highest priority first, and keeps the result.</summary>
    public void Complete()
    {
        int before = int.MaxValue;
        while (Unserved.Count > 0 && Unserved.Count < before)
        {
            before = Unserved.Count;
            working.Unplaced.AddRange(Unserved);
            Recreate(byPriority: true, triesEveryLeg: true);
            Unserved.Clear();
            Unserved.AddRange(_leftOut);
            FindMisses();
            working.Keep();
        }
    }

    /// <summary>
    /// Leaves its result in the working routes. If it says yes the caller must keep that, since <see cref="Unserved"/> has changed.
    /// </summary>
    public bool Try(double allowedRise)
    {
        bool chains = random.Chance(ChainChance);
        PickRetried(chains ? MostChained : MostRetried);
        int centre = _retried.Count > 0 && random.Chance(0.5f) ? _retried[0] : SiteNearWaiver();
        ruin.Around(centre);
        foreach (int van in working.Touched)
        {
            ScoreOrEmpty(van);
        }

        working.Unplaced.AddRange(_retried);
        if (chains && working.Unplaced.Count > 1)
        {
            int wanted = _retried.Count > 0 ? _retried[0] : working.Unplaced[random.Below(working.Unplaced.Count)];
            _chain.TryPlace(wanted);
        }

        Recreate(byPriority: random.Chance(0.75f), triesEveryLeg: false);
        if (!IsAcceptable(allowedRise))
        {
            return false;
        }

        Unserved.RemoveRange(0, _retried.Count);
        Unserved.AddRange(_leftOut);
        return true;
    }

    // The picked sites move to the front of the unserved, from where an accepted step removes them.
    private void PickRetried(int most)
    {
        _retried.Clear();
        int count = Math.Min(Unserved.Count, 1 + random.Below(most));
        for (int at = 0; at < count; at++)
        {
            int other = at + random.Below(Unserved.Count - at);
            (Unserved[at], Unserved[other]) = (Unserved[other], Unserved[at]);
            _retried.Add(Unserved[at]);
        }
    }

    private int SiteNearWaiver()
    {
        int site = random.Below(_region.Sites);
        for (int tries = 0; tries < 8 && !HasWaiver(working.Legs.Route[site]); tries++)
        {
            site = random.Below(_region.Sites);
        }

        return site;
    }

    private bool HasWaiver(int van) => van != LegArrays.NoRoute && working.Legs.TotalsOf(van).Score.Waivers > 0;

    // What is left of a route can be impossible, where the removed stops were its only way through.
    private void ScoreOrEmpty(int van)
    {
        var score = working.Judge(van, Waiving.Counted);
        working.Legs.TotalsOf(van).Score = score ?? default;
        if (score is null)
        {
            while (working.Legs.Next[van] != van)
            {
                int site = working.Legs.Next[van];
                working.Legs.Unlink(site);
                working.Unplaced.Add(site);
            }

            working.Refresh(van);
        }
    }

    private void Recreate(bool byPriority, bool triesEveryLeg)
    {
        order.Arrange(working.Unplaced);
        if (Unserved.Count > 0 && !triesEveryLeg && random.Chance(0.25f))
        {
            // Small loads first is how the most sites fit.
            working.Unplaced.Reverse();
        }

        _leftOut.Clear();
        var sites = byPriority ? working.Unplaced.OrderByDescending(PriorityOf) : working.Unplaced.AsEnumerable();
        foreach (int site in sites)
        {
            if (!_insertion.TryPlace(site, triesEveryLeg))
            {
                _leftOut.Add(site);
            }
        }
    }

    private bool IsAcceptable(double allowedRise)
    {
        int service = Priorities(_leftOut).SequenceCompareTo(Priorities(_retried));
        if (service > 0 || (service == 0 && Rise().Waivers > 0))
        {
            return false;
        }

        FindMisses();
        var rise = Rise();
        int rank = service != 0 ? service : rise.CompareRules(default);
        double riseMetres = _region.IsPlain ? working.CostChange : rise.Metres;
        return rank < 0 || (rank == 0 && riseMetres <= allowedRise);
    }

    private RouteScore Rise()
    {
        var rise = default(RouteScore);
        foreach (int van in working.Touched)
        {
            rise += working.Legs.TotalsOf(van).Score - working.Kept.TotalsOf(van).Score;
        }

        return rise;
    }

    private void FindMisses()
    {
        foreach (int van in working.Touched)
        {
            ref var score = ref working.Legs.TotalsOf(van).Score;
            if (score.WaivedTimetables > 0)
            {
                score = working.Judge(van, Waiving.Exact)!.Value;
            }
        }
    }

    private ReadOnlySpan<int> Priorities(List<int> sites) => sites.Select(PriorityOf).OrderDescending().ToArray();

    private int PriorityOf(int site) => _region.Problem.VisitAt(_region.Places[site]).Priority;
}
