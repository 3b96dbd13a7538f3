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
    private const double LongestLinksPerAbsence = 0.01;

    private readonly Region _region = working.Region;
    private readonly CarefulInsertion _insertion = new(working, scan, random);
    private readonly ChainInsertion _chain = new(working, random);
    private readonly List<int> _retried = [];
    private readonly List<int> _leftOut = [];

    // By site, in how many repairs it has been unserved (Christiaens and Vanden Berghe, 2020).
    private int[] _absences = [];

    /// <summary>The sites that the kept routes do not serve.</summary>
    public List<int> Unserved { get; } = [];

    /// <summary>Takes the sites that the working routes leave out as the unserved.</summary>
    public void Start()
    {
        _absences = new int[_region.Sites];
        Unserved.Clear();
        Unserved.AddRange(Enumerable.Range(0, _region.Sites).Where(site => working.Legs.Route[site] == LegArrays.NoRoute));
    }

    /// <summary>Places every unserved site that fits anywhere, the highest priority first, and keeps the result.</summary>
    /// <param name="largestFirst">Of equal priority. That packs tight vans best; otherwise the order is left to chance.</param>
    public void Complete(bool largestFirst)
    {
        int before = int.MaxValue;
        while (Unserved.Count > 0 && Unserved.Count < before)
        {
            before = Unserved.Count;
            working.Unplaced.AddRange(Unserved);
            order.Arrange(working.Unplaced, largestFirst);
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
    /// <param name="presses">Whether a site should cost more the longer it stays out, so that others take their turn.</param>
    public bool Try(double allowedRise, bool presses)
    {
        CountAbsences(presses);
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

        order.Arrange(working.Unplaced);
        if (Unserved.Count > 0 && random.Chance(0.25f))
        {
            // Small loads first is how the most sites fit.
            working.Unplaced.Reverse();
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

    // Without this, the site that stays out is the dearest to serve, and never the one that is easiest to place elsewhere.
    private void CountAbsences(bool presses)
    {
        if (!presses)
        {
            _absences.AsSpan().Clear();
        }

        foreach (int site in Unserved)
        {
            _absences[site] += presses ? 1 : 0;
        }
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
        return rank < 0 || (rank == 0 && riseMetres + AbsenceCost(_leftOut) - AbsenceCost(_retried) <= allowedRise);
    }

    private double AbsenceCost(List<int> sites) => LongestLinksPerAbsence * _region.LongestLinkMetres * sites.Sum(site => _absences[site]);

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
