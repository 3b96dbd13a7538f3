using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Networks;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing.Steps;

/// <summary>Simulated annealing over one region at a time, on one thread. It keeps its memory from region to region.</summary>
internal sealed unsafe class Annealer
{
    private const int StepsPerMeasure = 64;
    private const float LeastRepairShare = 0.05f;
    private const double LeastLinksPerLeg = 0.1;

    private readonly SplitMix64 _random;
    private readonly WorkingRoutes _working;
    private readonly Neighbours _neighbours;
    private readonly Scan _scan;
    private readonly Ruin _ruin;
    private readonly InsertionOrder _order;
    private readonly QuickStep _quick;
    private readonly RepairStep _repair;
    private readonly RouteRemoval _removal;
    private readonly Relaxation _relaxation;
    private readonly int[] _nodeOfPlace;
    private readonly List<int> _unservedPriorities = [];
    private readonly List<int> _bestUnservedPriorities = [];
    private int[] _feasibleOrder = [];
    private int[] _bestOrder = [];
    private RouteScore _score;
    private RouteScore _bestScore;
    private float _repairShare;
    private bool _keepsLimits;
    private bool _keepsWindows;
    private int _stepsToMeasure;

    public Annealer(RoutingProblem problem, SplitMix64 random, ScanWidth width)
    {
        Region = new(problem);
        _random = random;
        _working = new(Region);
        _neighbours = new(Region);
        _order = new(Region, random);
        _scan = new(Region, _working.Legs, width);
        _ruin = new(_working, _neighbours, random);
        _quick = new(_working, _ruin, _order, _scan, random);
        _repair = new(_working, _ruin, _order, _scan, random);
        _removal = new(_working, _order, _scan, random);
        _relaxation = new(Region);
        _nodeOfPlace = new int[problem.Travel.Places];
    }

    public Region Region { get; }

    /// <inheritdoc cref="RouteJudge.Stays"/>
    public StayPrices? Stays
    {
        get => _working.Stays;
        set => _working.Stays = value;
    }

    public double MeanLinkMetres => _neighbours.MeanLinkMetres;

    private bool IsFeasible => _keepsLimits && _keepsWindows;

    private bool NeedsRepair => _score.Waivers > Region.UnavoidableWaivers || _score.WaivedTimetables > 0 || _repair.Unserved.Count > 0;

    /// <summary>
    /// The scale of temperatures. Narrow windows and needs for a kind of van keep a site from its nearest neighbours, and then both its
    /// legs and the changes that a step makes are longer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MeanLegMetres()
    {
        var legs = _working.Legs;
        double metres = 0;
        int count = 0;
        for (int site = 0; site < Region.Sites; site++)
        {
            if (legs.Route[site] != LegArrays.NoRoute && legs.Next[site] < Region.Sites && !legs.ReloadsAfter(site))
            {
                metres += Math.Min(Region.LongestLinkMetres, Region.Cost[site, legs.Next[site]]);
                count++;
            }
        }

        return count == 0 ? MeanLinkMetres : Math.Max(LeastLinksPerLeg * MeanLinkMetres, metres / count);
    }

    /// <summary>Turns to these sites and vans; <see cref="Start"/> must follow.</summary>
    public void LoadRegion(RegionChoice choice, bool priced = false)
    {
        int[] sites = SiteOrder.Of(Region.Problem.Travel, choice.Sites);
        bool sameSites = Region.Places.AsSpan(0, Region.Sites).SequenceEqual(sites);
        Region.Load(sites, choice.Vans, priced);
        _working.Fairness.Outside = choice.Outside;
        if (!sameSites)
        {
            _neighbours.Reset();
        }

        _scan.Reset();
        _order.Reset();
        _feasibleOrder = new int[2 * Region.Stride];
        _bestOrder = new int[2 * Region.Stride];
        for (int site = 0; site < sites.Length; site++)
        {
            _nodeOfPlace[sites[site]] = site;
        }
    }

    public int NodeOf(int place) => _nodeOfPlace[place];

    /// <summary>Starts from the fleet's routes. Those of the region's vans must be feasible and hold only the region's sites.</summary>
    /// <param name="expectedSteps">Until the routes are next written. With too few, every limit stays hard.</param>
    public void Start(FleetPlan routes, double expectedSteps = 0)
    {
        _relaxation.Forbid();
        _relaxation.Steps = expectedSteps;
        _relaxation.MeanStops = (double)Region.Sites / Math.Max(1, Region.Vans.Count(van => !routes.IsIdle(van)));
        _stepsToMeasure = 0;
        _working.Load(routes, _nodeOfPlace);
        _repair.Start();
        _repairShare = 1;
        Recount();
        RememberAsBest();
    }

    /// <summary>Places every unserved site that fits anywhere.</summary>
    public void Complete(bool largestFirst)
    {
        _repair.Complete(largestFirst);
        Recount();
        RememberIfBest();
    }

    /// <summary>Goes on with one van fewer, if the others can be made to take its stops. The best so far is then forgotten.</summary>
    public bool TryRemoveRoute()
    {
        if (NeedsRepair || !_relaxation.HasTime)
        {
            return false;
        }

        _relaxation.Allow(MeanLinkMetres);
        if (!_removal.Try() || !_working.PassesJudge())
        {
            _working.Discard();
            return false;
        }

        _working.Keep();
        _relaxation.IsPatient = true;
        _bestScore = _bestScore with { Metres = long.MaxValue };
        Recount();
        RememberIfBest();
        return true;
    }

    /// <summary>
    /// How many steps to take between two looks at the clock: a repair can take a thousand times as long as a quick step.
    /// </summary>
    public int StepsPerClockCheck
    {
        get
        {
            if (_score.WaivedTimetables > 0)
            {
                return 1;
            }

            return NeedsRepair ? 8 : 64;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long steps, double temperatureMetres)
    {
        for (long step = 0; step < steps && Region.Sites > 0 && Region.VansEnd > Region.Sites; step++)
        {
            _stepsToMeasure--;
            if (_stepsToMeasure < 0)
            {
                _ruin.Measure();
                Relax();
                _stepsToMeasure = StepsPerMeasure;
            }

            _relaxation.Count(_keepsLimits, _keepsWindows);
            double allowedRise = -temperatureMetres * MathF.Log(1 - _random.Fraction());
            bool repairs = NeedsRepair && !Region.IsPriced && _random.Chance(_repairShare);
            if (repairs)
            {
                // Repairs are slow, and some days cannot do without waivers, so they grow rare while they gain nothing.
                _repairShare = Math.Max(LeastRepairShare, _repairShare * 0.998f);
            }

            bool isAccepted = repairs ? _repair.Try(allowedRise, presses: _repairShare > LeastRepairShare) : _quick.Try(allowedRise);
            if (isAccepted)
            {
                _working.Keep();
                Recount();
                RememberIfBest();
            }
            else
            {
                _working.Discard();
            }
        }
    }

    /// <summary>Writes the latest routes that kept every cash limit into the fleet's.</summary>
    public void WriteCurrent(EditablePlan routes) => Write(_feasibleOrder, routes);

    /// <summary>The same for the best routes since <see cref="Start"/>.</summary>
    public void WriteBest(EditablePlan routes) => Write(_bestOrder, routes);

    private void Relax()
    {
        if (NeedsRepair || !_relaxation.HasTime)
        {
            _relaxation.Forbid();
        }
        else
        {
            _relaxation.Allow(MeanLinkMetres);
        }
    }

    private void Write(ReadOnlySpan<int> order, EditablePlan routes)
    {
        var next = order[..Region.Stride];
        var reloads = order[Region.Stride..];
        Span<int> places = stackalloc int[2 * Region.Sites];
        for (int van = Region.Sites; van < Region.VansEnd; van++)
        {
            int count = 0;
            for (int site = next[van]; site != van; site = next[site])
            {
                places[count++] = Region.Places[site];
                if (reloads[site] != 0 && next[site] != van)
                {
                    places[count++] = Network.VaultPlace;
                }
            }

            routes.Assign(Region.Vans[van - Region.Sites], places[..count].ToArray());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recount()
    {
        _score = default;
        float overload = 0;
        float lateness = 0;
        for (int van = Region.Sites; van < Region.VansEnd; van++)
        {
            ref var totals = ref _working.Legs.TotalsOf(van);
            _score += Region.IsPlain ? new(0, 0, (long)totals.Cost, 0) : totals.Score;
            overload += totals.Overload;
            lateness += totals.Lateness;
        }

        _score = _score with { UnfairSeconds = _working.Fairness.UnfairSeconds(_working.Legs) };
        _keepsLimits = overload == 0;
        _keepsWindows = lateness == 0;
        if (IsFeasible)
        {
            _working.Legs.Order.CopyTo(_feasibleOrder);
        }

        _unservedPriorities.Clear();
        if (_repair.Unserved.Count > 0)
        {
            foreach (int site in _repair.Unserved)
            {
                _unservedPriorities.Add(Region.Problem.VisitAt(Region.Places[site]).Priority);
            }

            _unservedPriorities.Sort();
            _unservedPriorities.Reverse();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RememberIfBest()
    {
        int service = CollectionsMarshal.AsSpan(_unservedPriorities)
            .SequenceCompareTo(CollectionsMarshal.AsSpan(_bestUnservedPriorities));
        bool isBetter = service < 0 || (service == 0 && _score.Compare(_bestScore) < 0);
        if (!IsFeasible || !isBetter)
        {
            return;
        }

        bool repairHasPaid = service < 0 || _score.CompareRules(_bestScore) < 0;
        if (repairHasPaid)
        {
            _repairShare = 1;
        }

        RememberAsBest();
    }

    private void RememberAsBest()
    {
        _working.Legs.Order.CopyTo(_bestOrder);
        _bestScore = _score;
        _bestUnservedPriorities.Clear();
        _bestUnservedPriorities.AddRange(_unservedPriorities);
    }
}
