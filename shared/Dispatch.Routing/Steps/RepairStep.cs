namespace Dispatch.Routing;

/// <summary>
/// A slower step for routes that leave sites unserved or need waivers. It may change which sites are served, and it ranks its
/// result as plans are ranked.
/// </summary>
internal sealed unsafe class RepairStep(WorkingRoutes draft, Ruin ruin, InsertionOrder order, Scan scan, Dice dice)
{
    private const int MostRetried = 8;
    private const int MostChained = 48;
    private const float ChainChance = 0.2f;

    private readonly Region _region = draft.Region;
    private readonly CarefulInsertion _insertion = new(draft, scan, dice);
    private readonly ChainInsertion _chain = new(draft, dice);
    private readonly List<int> _retried = [];
    private readonly List<int> _left = [];

    /// <summary>The sites that the kept routes do not serve.</summary>
    public List<int> Unserved { get; } = [];

    /// <summary>Places every unserved site that fits anywhere, the highest priority first, and keeps the result.</summary>
    public void Complete()
    {
        for (int before = int.MaxValue; Unserved.Count < before && Unserved.Count > 0;)
        {
            before = Unserved.Count;
            draft.Unplaced.AddRange(Unserved);
            Recreate(byPriority: true, triesEveryLeg: true);
            Unserved.Clear();
            Unserved.AddRange(_left);
            FindMisses();
            draft.Keep();
        }
    }

    /// <summary>
    /// Leaves its result in the draft. If it says yes the caller must keep that, since <see cref="Unserved"/> has changed.
    /// </summary>
    public bool Try(double allowedRise)
    {
        _retried.Clear();
        bool chains = dice.Chance(ChainChance);
        for (int at = 0, count = Math.Min(Unserved.Count, 1 + dice.Below(chains ? MostChained : MostRetried)); at < count; at++)
        {
            int other = at + dice.Below(Unserved.Count - at);
            (Unserved[at], Unserved[other]) = (Unserved[other], Unserved[at]);
            _retried.Add(Unserved[at]);
        }

        int centre = _retried.Count > 0 && dice.Chance(0.5f) ? _retried[0] : SiteNearWaiver();
        ruin.Around(centre);
        foreach (int van in draft.Touched)
        {
            ScoreOrEmpty(van);
        }

        draft.Unplaced.AddRange(_retried);
        if (chains && draft.Unplaced.Count > 1)
        {
            _chain.TryPlace(_retried.Count > 0 ? _retried[0] : draft.Unplaced[dice.Below(draft.Unplaced.Count)]);
        }

        Recreate(byPriority: dice.Chance(0.75f), triesEveryLeg: false);
        if (!IsAcceptable(allowedRise))
        {
            return false;
        }

        Unserved.RemoveRange(0, _retried.Count);
        Unserved.AddRange(_left);
        return true;
    }

    private int SiteNearWaiver()
    {
        int site = dice.Below(_region.Sites);
        for (int tries = 0; tries < 8 && !HasWaiver(draft.Legs.Route[site]); tries++)
        {
            site = dice.Below(_region.Sites);
        }

        return site;
    }

    private bool HasWaiver(int van) => van != Legs.NoRoute && draft.Legs.TotalsOf(van).Score.Waivers > 0;

    // What is left of a route can be impossible, where the removed stops were its only way through.
    private void ScoreOrEmpty(int van)
    {
        var score = draft.Judge(van, Waiving.Counted);
        draft.Legs.TotalsOf(van).Score = score ?? default;
        if (score is null)
        {
            while (draft.Legs.Next[van] is var site && site != van)
            {
                draft.Legs.Unlink(site);
                draft.Unplaced.Add(site);
            }

            draft.Refresh(van);
        }
    }

    private void Recreate(bool byPriority, bool triesEveryLeg)
    {
        order.Arrange(draft.Unplaced);
        if (Unserved.Count > 0 && !triesEveryLeg && dice.Chance(0.25f))
        {
            // Small loads first is how the most sites fit.
            draft.Unplaced.Reverse();
        }

        _left.Clear();
        foreach (int site in byPriority ? draft.Unplaced.OrderByDescending(PriorityOf) : draft.Unplaced.AsEnumerable())
        {
            if (!_insertion.TryPlace(site, triesEveryLeg))
            {
                _left.Add(site);
            }
        }
    }

    private bool IsAcceptable(double allowedRise)
    {
        int service = Priorities(_left).SequenceCompareTo(Priorities(_retried));
        if (service > 0 || (service == 0 && Rise().Waivers > 0))
        {
            return false;
        }

        FindMisses();
        var rise = Rise();
        int rank = service != 0 ? service : rise.CompareRules(default);
        return rank < 0 || (rank == 0 && (_region.IsPlain ? draft.CostChange : rise.Metres) <= allowedRise);
    }

    private RouteScore Rise()
    {
        var rise = default(RouteScore);
        foreach (int van in draft.Touched)
        {
            rise += draft.Legs.TotalsOf(van).Score - draft.Kept.TotalsOf(van).Score;
        }

        return rise;
    }

    private void FindMisses()
    {
        foreach (int van in draft.Touched)
        {
            ref var score = ref draft.Legs.TotalsOf(van).Score;
            score = score.WaivedTimetables > 0 ? draft.Judge(van, Waiving.Exact)!.Value : score;
        }
    }

    private ReadOnlySpan<int> Priorities(List<int> sites) => sites.Select(PriorityOf).OrderDescending().ToArray();

    private int PriorityOf(int site) => _region.Problem.JobAt(_region.Places[site]).Priority;
}
