using System.Runtime.CompilerServices;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing.Steps;

/// <summary>The routes that a step is working on: it changes them freely, and then keeps or discards all its changes.</summary>
internal sealed unsafe class WorkingRoutes
{
    private readonly RouteRefresh _refresh;
    private readonly PlainRefresh _plainRefresh;
    private readonly DutyRefresh _dutyRefresh;
    private readonly RouteJudge _judge;
    private readonly int[] _places;
    private bool[] _isTouched = [];
    private int[] _touched = [];
    private int _touchedCount;

    public WorkingRoutes(Region region)
    {
        Region = region;
        _judge = new(region.Problem);
        _places = new int[2 * region.Problem.Sites.Length];
        _refresh = new(region, Legs);
        _plainRefresh = new(region, Legs);
        _dutyRefresh = new(region, Legs);
        Fairness = new(region);
    }

    public Region Region { get; }

    public Fairness Fairness { get; }

    /// <inheritdoc cref="RouteJudge.Stays"/>
    public StayPrices? Stays
    {
        get => _judge.Stays;
        set => _judge.Stays = value;
    }

    public LegArrays Legs { get; } = new();

    /// <summary>The routes as they were before this step.</summary>
    public LegArrays Kept { get; } = new();

    /// <summary>The sites that this step has to place.</summary>
    public List<int> Unplaced { get; } = [];

    /// <summary>The vans whose routes this step has changed.</summary>
    public ReadOnlySpan<int> Touched => _touched.AsSpan(0, _touchedCount);

    /// <summary>What the step has added to the cost so far.</summary>
    public double CostChange { get; private set; }

    public bool IsUnchanged => Legs.Order.SequenceEqual(Kept.Order);

    /// <summary>Starts from these routes, given for the whole fleet.</summary>
    public void Load(FleetPlan routes, ReadOnlySpan<int> nodeOfPlace)
    {
        Legs.Reset(Region);
        Kept.Reset(Region);
        _isTouched = new bool[Region.Nodes];
        _touched = new int[Region.Nodes];
        _touchedCount = 0;
        for (int van = Region.Sites; van < Region.VansEnd; van++)
        {
            foreach (int place in routes[Region.Vans[van - Region.Sites]])
            {
                if (place == Network.VaultPlace)
                {
                    Legs.SetReload(Legs.Previous[van], true);
                }
                else
                {
                    Legs.Link(nodeOfPlace[place], after: Legs.Previous[van]);
                }
            }

            Refresh(van);
            Legs.TotalsOf(van).Score = Region.IsPlain ? default : Judge(van, Region.FullestWaiving)!.Value;
        }

        Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int site, int leg)
    {
        int van = Legs.Route[leg];
        bool staysInTime = Region.IsPlain && Legs.TotalsOf(van) is { IsBroken: false, Lateness: 0 } && _plainRefresh.IsInTime(site, leg);
        Legs.Put(site, leg);
        if (staysInTime)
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
        else if (Region.HasDuties)
        {
            _dutyRefresh.All(van);
        }
        else
        {
            _refresh.All(van);
        }

        NoteChange(van, before);
    }

    /// <summary>The exact score of a van's route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RouteScore? Judge(int van, Waiving waiving)
    {
        int count = 0;
        for (int site = Legs.Next[van]; site != van; site = Legs.Next[site])
        {
            _places[count++] = Region.Places[site];
            if (Legs.ReloadsAfter(site))
            {
                _places[count++] = Network.VaultPlace;
            }
        }

        // A route that passes for feasible is held to its exact limit; one known to be over it is never kept as a plan.
        bool knownToBeOver = Legs.TotalsOf(van).Overload > 0 && Region.AllowedOverload > 0;
        var score = _judge.Judge(Region.VanAt(van), _places.AsSpan(0, count), waiving, mayOverload: knownToBeOver);
        if (Region.Problem.ChangesWithTiming && score is not null && count > 0)
        {
            NoteTimetable(van);
        }

        return score;
    }

    /// <summary>The exact score of a route, were this site put on this leg of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RouteScore? JudgeWith(int site, int leg, Waiving waiving)
    {
        int van = Legs.Route[leg];
        int after = leg >= Region.VansEnd ? Legs.Duty.Follows[leg] : leg;
        bool reloaded = Legs.ReloadsAfter(after);
        Legs.Put(site, leg);
        var score = Judge(van, waiving);
        Legs.Unlink(site);
        if (Region.HasDuties)
        {
            Legs.SetReload(after, reloaded);
        }

        return score;
    }

    /// <summary>Scores the routes that the step has touched, and says whether they keep every limit, with no worse waivers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool PassesJudge()
    {
        RouteScore before = default;
        RouteScore after = default;
        foreach (int van in Touched)
        {
            if (Legs.TotalsOf(van).IsBroken)
            {
                return false;
            }

            before += Kept.TotalsOf(van).Score;
        }

        if (Region.IsPlain)
        {
            return true;
        }

        foreach (int van in Touched)
        {
            bool mayWaive = after.WaivedTimetables < before.WaivedTimetables;
            if (Judge(van, mayWaive ? Region.FullestWaiving : Waiving.None) is not { } score)
            {
                return false;
            }

            Legs.TotalsOf(van).Score = score;
            after += score;
        }

        // The plans of one lottery need the same number of waivers, but their misses may differ.
        return Region.IsPriced ? after.Waivers <= before.Waivers : after.CompareRules(before) <= 0;
    }

    /// <summary>What the step adds to the cost, once the judge has scored the routes that it touched.</summary>
    public double JudgedCostChange()
    {
        double change = CostChange + Fairness.CostOf(Legs) - Fairness.CostOf(Kept);
        foreach (int van in Touched)
        {
            change += Legs.TotalsOf(van).Score.Metres - Legs.TotalsOf(van).EstimatedMetres;
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        if (Region.HasDuties)
        {
            SettleEstimates();
        }

        Kept.CopyFrom(Legs);
        ClearStep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Discard()
    {
        Legs.CopyFrom(Kept);
        ClearStep();
    }

    // The quick checks go on from the judge's traffic and breaks.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteTimetable(int van)
    {
        var duty = Legs.Duty;
        var timetable = _judge.Timetable;
        var stops = timetable.Outline.Stops;
        var times = timetable.Times;
        int at = 1;
        for (int site = Legs.Next[van]; site != van; site = Legs.Next[site], at++)
        {
            bool endsTrip = stops[at + 1].IsVault;
            duty.FactorInto[site] = FactorOf(at, stops, times);
            duty.Factor[site] = FactorOf(at + 1, stops, times);
            duty.Break[site] = timetable.IsOnePlainTrip ? BreakPlace.None : BreakAt(times[at], endsTrip && times[at + 1].Rests);
            at += endsTrip ? 1 : 0;
        }

        static BreakPlace BreakAt(in StopTimes site, bool restsAtVault) => (site.Rests, restsAtVault) switch
        {
            (true, _) => BreakPlace.Here,
            (_, true) => BreakPlace.AtNextReload,
            _ => BreakPlace.None,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float FactorOf(int leg, ReadOnlySpan<DutyStop> stops, ReadOnlySpan<StopTimes> times) =>
        Region.Problem.Traffic.IsFree || stops[leg].DriveSeconds == 0
            ? 1
            : (float)(times[leg].Arrives - times[leg - 1].Leaves) / stops[leg].DriveSeconds;

    private void SettleEstimates()
    {
        foreach (int van in Touched)
        {
            if (Region.Problem.ChangesWithTiming)
            {
                _dutyRefresh.All(van);
            }

            ref var totals = ref Legs.TotalsOf(van);
            totals.Cost += totals.Score.Metres - totals.EstimatedMetres;
            totals.EstimatedMetres = totals.Score.Metres;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOf(int van) =>
        Legs.TotalsOf(van).Cost + (Region.OverloadCost * Legs.TotalsOf(van).Overload) + (Region.LatenessCost * Legs.TotalsOf(van).Lateness);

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
