using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Regions;

/// <summary>
/// Some of a problem's sites and vans, renumbered as nodes and copied into float tables small enough for the processor's cache.
/// Sites come first; then each van has a node of its own for the vault; last come the spare nodes of <see cref="DutyArrays"/>.
/// Times are whole seconds below 2^24, so floats hold them exactly.
/// </summary>
internal sealed unsafe class Region(RoutingProblem problem)
{
    /// <summary>Rows are padded to whole pairs of the widest vector.</summary>
    private const int Padding = 32;

    private const long LargestExactLoad = 1 << 23;

    /// <summary>Beside those for its reloads, a van has spare nodes to offer at least so many new trips.</summary>
    private const int OfferedTrips = 3;

    private readonly PinnedBuffer _buffer = new();
    private Van[] _vans = [];
    private int[] _firstSpares = [];
    private bool[] _isChoosy = [];
    private float* _unsuited;

    public RoutingProblem Problem { get; } = problem;

    public int Sites { get; private set; }

    /// <summary>The node after the last van's.</summary>
    public int VansEnd { get; private set; }

    public int Nodes { get; private set; }

    public int Stride { get; private set; }

    /// <summary>By node.</summary>
    public int[] Places { get; private set; } = [];

    /// <summary>The place in the fleet of the van at node <c>Sites + i</c>.</summary>
    public int[] Vans { get; private set; } = [];

    /// <summary>With the windows that keep the visit gap.</summary>
    public RegionNode* Strict { get; private set; }

    /// <summary>With the opening hours alone.</summary>
    public RegionNode* Loose { get; private set; }

    /// <summary>
    /// By a van's node. A little generous where floats cannot hold the loads exactly, so that no possible insertion is missed.
    /// </summary>
    public float* Limits { get; private set; }

    /// <summary>Metres, plus a penalty on closed links.</summary>
    public LinkTable Cost { get; private set; }

    /// <summary>By site, the least cost of a link from it to another site.</summary>
    public float* LeastCostOnward { get; private set; }

    public LinkTable Seconds { get; private set; }

    /// <summary>Metres for each unit of load; only when <see cref="IsPriced"/>.</summary>
    public LinkTable Prices { get; private set; }

    public bool IsPriced { get; private set; }

    public bool HasDuties { get; } = problem.HasDuties;

    public bool PaysWages { get; } = problem.Vans.Any(van => van.Rates.PerSecond > 0);

    public float MaxWaitSeconds { get; } = problem.MaxWaitSeconds;

    public bool HasReloads => Nodes > VansEnd;

    /// <summary>False if no leg takes any time.</summary>
    public bool IsTimed { get; private set; }

    /// <summary>Whether any site's <see cref="Strict"/> windows are not its <see cref="Loose"/> ones.</summary>
    public bool HasVisitGaps { get; private set; }

    /// <summary>Whether any site has more than one window.</summary>
    public bool HasHoles { get; private set; }

    /// <summary>Of the sites that miss the visit gap whenever they are served.</summary>
    public int UnavoidableWaivers { get; private set; }

    /// <summary>By site.</summary>
    public bool[] Shelters { get; private set; } = [];

    /// <summary>Deliveries in single windows under no rule: the quick checks are then exact, and need fewer fields.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>How far over its limit a route may go for now.</summary>
    public float AllowedOverload { get; set; }

    /// <summary>Metres for each unit of that.</summary>
    public float OverloadCost { get; set; }

    /// <summary>How late a route may be for now: the time that it would have to win back to keep every window.</summary>
    public float AllowedLateness { get; set; }

    /// <summary>Metres for each second of that.</summary>
    public float LatenessCost { get; set; }

    public bool RelaxesWindows => IsPlain && IsTimed;

    /// <summary>Roughly, on any link.</summary>
    public float SecondsPerMetre { get; private set; }

    public bool SecondsAreCost { get; private set; }

    public bool LimitsFirstLegs { get; private set; }

    public bool LimitsWait => MaxWaitSeconds < Itinerary.NoLimit;

    public bool LimitsWaitOrShift { get; private set; }

    public float LongestLinkMetres { get; private set; }

    /// <summary>What the quick checks charge for a waiver: more than any detour.</summary>
    public float WaiverCost { get; private set; }

    public float CostPerMissedSecond => WaiverCost / (1 << 14);

    /// <summary>How far the judge goes with a route that is kept. A priced search compares only the number of waivers.</summary>
    public Waiving FullestWaiving => IsPriced ? Waiving.Counted : Waiving.Exact;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Van VanAt(int node) => _vans[node - Sites];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval SparesOf(int van) => new(_firstSpares[van - Sites], _firstSpares[van - Sites + 1] - 1);

    /// <summary>A row by the van's node: 1 if it may not serve the site. Null if every van may.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* UnsuitedVans(int site) => _isChoosy[site] ? _unsuited + (site * Stride) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Suits(int site, int van) => _unsuited[(site * Stride) + van] == 0;

    public void Load(int[] sites, IEnumerable<int> vans, bool priced)
    {
        // Of equally good empty vans an insertion takes the first, so let that be the largest.
        Vans = [.. vans.OrderByDescending(van => Problem.Vans[van].Limit).ThenByDescending(van => Problem.Vans[van].MaxSeconds)];
        _vans = Array.ConvertAll(Vans, van => Problem.Vans[van]);
        Sites = sites.Length;
        VansEnd = Sites + Vans.Length;
        NumberSpares();
        Places = [.. sites, .. Enumerable.Repeat(Network.VaultPlace, Nodes - Sites)];
        IsPriced = priced;
        Stride = (Nodes + Padding - 1) / Padding * Padding;
        int tables = (priced ? 3 : 2) + (HasDuties ? 1 : 0);
        _buffer.Reset((tables * LinkTable.BytesFor(Sites, Stride)) + (3 * sizeof(RegionNode) * Nodes));
        bool plainVisits = LoadNodes();
        bool plainLinks = LoadLinks();
        LoadLeastCosts();
        LoadNeeds();
        Prices = priced ? new(_buffer, Sites, Stride) : default;
        bool limitsShift = _vans.Any(van => van.MaxSeconds < Itinerary.NoLimit);
        LimitsWaitOrShift = limitsShift || LimitsWait;
        IsPlain = plainVisits && plainLinks && !priced && !LimitsFirstLegs && !LimitsWaitOrShift && !HasDuties;
    }

    private void NumberSpares()
    {
        _firstSpares = new int[Vans.Length + 1];
        _firstSpares[0] = VansEnd;
        for (int at = 0; at < Vans.Length; at++)
        {
            int reloads = Math.Min(_vans[at].MaxTrips - 1, Sites);
            _firstSpares[at + 1] = _firstSpares[at] + reloads + Math.Min(reloads, OfferedTrips);
        }

        Nodes = _firstSpares[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLeastCosts()
    {
        LeastCostOnward = _buffer.Take(Sites, LongestLinkMetres);
        for (int site = 0; site < Sites; site++)
        {
            float* costs = Cost.From(site);
            float least = LongestLinkMetres;
            for (int other = 0; other < Sites; other++)
            {
                least = other == site ? least : float.MinNative(least, costs[other]);
            }

            LeastCostOnward[site] = least;
        }
    }

    private void LoadNeeds()
    {
        if (!HasDuties)
        {
            return;
        }

        _unsuited = _buffer.Take<float>(Sites * Stride);
        _isChoosy = new bool[Sites];
        Shelters = new bool[Sites];
        for (int site = 0; site < Sites; site++)
        {
            var visit = Problem.VisitAt(Places[site]);
            Shelters[site] = visit.IsShelter;
            _isChoosy[site] = visit.Outfits is not null;
            for (int van = Sites; van < VansEnd; van++)
            {
                _unsuited[(site * Stride) + van] = visit.Suits(VanAt(van)) ? 0 : 1;
            }
        }
    }

    private bool LoadNodes()
    {
        var vault = RegionNode.VaultDuring(Problem.Hours);
        Strict = _buffer.Take(Nodes, vault);
        Loose = _buffer.Take(Nodes, vault);
        Limits = _buffer.Take<float>(Nodes);
        bool plain = true;
        HasVisitGaps = false;
        HasHoles = false;
        UnavoidableWaivers = 0;
        for (int site = 0; site < Sites; site++)
        {
            var visit = Problem.VisitAt(Places[site]);
            Strict[site] = RegionNode.Of(visit, visit.Windows.Best);
            Loose[site] = RegionNode.Of(visit, visit.Windows.Open);
            bool hasOneWindow = visit.Windows.Open.Length == 1 && visit.Windows.LeastMissSeconds == 0 && Strict[site] == Loose[site];
            UnavoidableWaivers += Math.Sign(visit.Windows.LeastMissSeconds);
            HasVisitGaps |= Strict[site] != Loose[site];
            HasHoles |= visit.Windows.Open.Length > 1 || visit.Windows.Best.Length > 1;
            plain &= hasOneWindow && visit.Collect == 0;
        }

        for (int van = Sites; van < VansEnd; van++)
        {
            Strict[van] = RegionNode.VaultDuring(VanAt(van).Duty.Hours);
            Loose[van] = Strict[van];
            long limit = VanAt(van).Limit;
            Limits[van] = limit <= LargestExactLoad ? limit : limit * (1 + 1e-5f);
            plain &= limit <= LargestExactLoad;
        }

        return plain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LoadLinks()
    {
        var travel = Problem.Travel;
        LinkTable cost = new(_buffer, Sites, Stride);
        LinkTable seconds = new(_buffer, Sites, Stride);
        float mostMetres = 1;
        float mostSeconds = 0;
        var barred = new List<(int From, int To)>();
        int[] places = Places;
        for (int from = 0; from < places.Length; from++)
        {
            int here = places[from];
            var metresRow = travel.AllMetres.Slice(here * travel.Places, travel.Places);
            var secondsRow = travel.AllSeconds.Slice(here * travel.Places, travel.Places);
            for (int to = 0, end = from < Sites ? places.Length : Sites; to < end; to++)
            {
                int there = places[to];
                if (here != there)
                {
                    float metres = metresRow[there];
                    float drive = secondsRow[there];
                    cost[from, to] = metres;
                    seconds[from, to] = drive;
                    mostMetres = float.MaxNative(mostMetres, metres);
                    mostSeconds = float.MaxNative(mostSeconds, drive);
                    if (float.MinNative(metres, drive) == Travel.NoRoad)
                    {
                        barred.Add((from, to));
                    }
                }
            }

            foreach (int there in Problem.ClosedFrom(here))
            {
                for (int to = Array.IndexOf(places, there); to >= 0 && travel.HasRoad(here, there);
                    to = Array.IndexOf(places, there, to + 1))
                {
                    barred.Add((from, to));
                }
            }
        }

        LongestLinkMetres = mostMetres;
        SecondsPerMetre = Math.Max(1, mostSeconds) / mostMetres;
        double dearestLink = _vans.Select(van => van.Rates.Of(mostMetres, mostSeconds)).Append(mostMetres).Max();
        WaiverCost = 16 * (float)dearestLink;
        IsTimed = mostSeconds > 0 || barred.Count > 0 || Problem.Hours.Last > 0;
        foreach (var (from, to) in barred)
        {
            if (travel.HasRoad(Places[from], Places[to]))
            {
                float penalty = MathF.Round(WaiverCost + (Waiver.RepeatedLinkMissSeconds * CostPerMissedSecond));
                cost[from, to] = travel.Metres(Places[from], Places[to]) + penalty;
            }
            else
            {
                cost[from, to] = 4 * WaiverCost;
                seconds[from, to] = Itinerary.NoLimit;
            }
        }

        LimitsFirstLegs = Problem.Rules.FirstLegMissSeconds(0, (int)mostSeconds) > 0;
        SecondsAreCost = cost.HasSameValues(seconds);
        Cost = cost.FoldedIfSymmetric();
        Seconds = SecondsAreCost ? Cost : seconds.FoldedIfSymmetric();
        return barred.Count == 0;
    }
}
