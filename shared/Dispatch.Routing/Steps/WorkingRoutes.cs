using System.Runtime.CompilerServices;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;

namespace Dispatch.Routing.Steps;

/// <summary>The routes that a step is working on: it changes them freely, and then keeps or discards all its changes.</summary>
internal sealed unsafe class WorkingRoutes
{
    private readonly RouteRefresh _refresh;
    private readonly PlainRefresh _plainRefresh;
    private readonly RouteJudge _judge;
    private readonly int[] _places;
    private bool[] _isTouched = [];
    private int[] _touched = [];
    private int _touchedCount;

    public WorkingRoutes(Region region)
    {
        Region = region;
        _judge = new(region.Problem);
        _places = new int[region.Problem.Sites.Length];
        _refresh = new(region, Legs);
        _plainRefresh = new(region, Legs);
    }

    public Region Region { get; }

    public LegArrays Legs { get; } = new();

    /// <summary>The routes as they were before this step.</summary>
    public LegArrays Kept { get; } = new();

    /// <summary>The sites that this step has to place.</summary>
    public List<int> Unplaced { get; } = [];

    /// <summary>The vans whose routes this step has changed.</summary>
    public ReadOnlySpan<int> Touched => _touched.AsSpan(0, _touchedCount);

    /// <summary>What the step has added to the cost so far.</summary>
    public double CostChange { get; private set; }

    public bool IsUnchanged => new Span<int>(Legs.Next, Region.Nodes).SequenceEqual(new Span<int>(Kept.Next, Region.Nodes));

    /// <summary>Starts from these routes, given for the whole fleet.</summary>
    public void Load(FleetPlan routes, ReadOnlySpan<int> nodeOfPlace)
    {
        Legs.Reset(Region);
        Kept.Reset(Region);
        _isTouched = new bool[Region.Nodes];
        _touched = new int[Region.Nodes];
        _touchedCount = 0;
        for (int van = Region.Sites; van < Region.Nodes; van++)
        {
            foreach (int place in routes[Region.Vans[van - Region.Sites]])
            {
                Legs.Link(nodeOfPlace[place], after: Legs.Previous[van]);
            }

            Refresh(van);
            Legs.TotalsOf(van).Score = Region.IsPlain ? default : Judge(van, Region.FullestWaiving)!.Value;
        }

        Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTouched(int van) => _isTouched[van];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int site, int leg)
    {
        Legs.Link(site, after: leg);
        int van = Legs.Route[site];
        if (Region.IsPlain && !Legs.TotalsOf(van).IsBroken)
        {
            double before = CostOf(van);
            _plainRefresh.Inserted(site);
            NoteChange(van, before);
        }
        else
        {
            Refresh(van);
        }
    }

    /// <summary>To be called once a route's ring has been changed by hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh(int van)
    {
        double before = CostOf(van);
        if (Region.IsPlain)
        {
            _plainRefresh.All(van);
        }
        else
        {
            _refresh.All(van);
        }

        NoteChange(van, before);
    }

    /// <summary>The exact score of a van's route or, given a site and a leg, of that route with the site on that leg.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RouteScore? Judge(int van, Waiving waiving, int site = -1, int leg = Scan.NoLeg)
    {
        int count = 0;
        int here = van;
        do
        {
            if (here == leg)
            {
                _places[count++] = Region.Places[site];
            }

            here = Legs.Next[here];
            if (here != van)
            {
                _places[count++] = Region.Places[here];
            }
        }
        while (here != van);

        // A route that passes for feasible is held to its exact limit; one known to be over it is never kept as a plan.
        bool knownToBeOver = Legs.TotalsOf(van).Overload > 0 && Region.AllowedOverload > 0;
        var asked = knownToBeOver ? Region.VanAt(van) with { Limit = long.MaxValue } : Region.VanAt(van);
        return _judge.Judge(asked, _places.AsSpan(0, count), waiving);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        Kept.CopyFrom(Legs);
        ClearStep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Discard()
    {
        Legs.CopyFrom(Kept);
        ClearStep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(int van) => Legs.TotalsOf(van).Cost + (Region.OverloadCost * Legs.TotalsOf(van).Overload);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteChange(int van, double costBefore)
    {
        CostChange += CostOf(van) - costBefore;
        _touched[_touchedCount] = van;
        _touchedCount += _isTouched[van] ? 0 : 1;
        _isTouched[van] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClearStep()
    {
        _isTouched.AsSpan(Region.Sites).Clear();
        Unplaced.Clear();
        _touchedCount = 0;
        CostChange = 0;
    }
}
