using Dispatch.Domain.Networks;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;
using Dispatch.Routing.Scans;
using Dispatch.Routing.Steps;

namespace Dispatch.Routing.Strategy;

/// <summary>One thread's share of a search.</summary>
internal sealed class SearchThread(RoutingProblem problem, BudgetTracker tracker, SplitMix64 random, ScanWidth width)
{
    // A step on routes with waived timetables takes milliseconds, and a thousand of those would overrun a short budget by seconds.
    private const int LeastEffortPerClockCheck = 8;

    // Each half of the warm-up ends at either.
    private const int WarmUpSteps = 1_000;
    private const double WarmUpShare = 0.05;

    private readonly Annealer _annealer = new(problem, random, width);
    private long _effort;
    private (long Steps, double Spent) _paceFrom;

    public SplitMix64 Random => random;

    public long Steps { get; private set; }

    public double Spent => tracker.Spent(Steps, _effort);

    public bool IsTimed => tracker.IsTimed;

    public double ExpectedSteps => tracker.ExpectedSteps(Steps - _paceFrom.Steps, Spent - _paceFrom.Spent);

    /// <summary>Of the region that was annealed last.</summary>
    public int RegionSites => _annealer.Region.Sites;

    /// <summary>
    /// Takes some steps while the search is compiled, and some more to measure its pace. A first annealing that was planned without
    /// this would spend its time on compiling. The routes are not changed.
    /// </summary>
    public void WarmUp(FleetPlan routes)
    {
        _annealer.LoadRegion(new RegionPicker(problem, routes, random).Around(problem.Sites[0], RegionPicker.RegionSites / 2));
        _annealer.Start(routes, expectedSteps: int.MaxValue);
        for (int half = 0; half < 2; half++)
        {
            _paceFrom = (Steps, Spent);
            while (Steps < _paceFrom.Steps + WarmUpSteps && Spent < Math.Min(1, _paceFrom.Spent + WarmUpShare))
            {
                Run(temperatureLegs: 1);
            }
        }

        // On a busy machine this may have taken the whole budget, and the plan is still owed its least effort.
        if (Spent >= 1)
        {
            _effort = 0;
            _paceFrom = (Steps, 0);
        }
    }

    /// <summary>Puts each unserved site into <paramref name="routes"/> if it fits, the highest priorities first.</summary>
    public void Complete(EditablePlan routes)
    {
        var served = routes.ServedPlaces.ToHashSet();
        var waiting = problem.Sites.Where(place => !served.Contains(place))
            .OrderByDescending(place => problem.VisitAt(place).Priority)
            .ThenByDescending(place => Neighbours.Apart(problem.Travel, Network.VaultPlace, place))
            .ToList();
        while (waiting.Count > 0 && problem.Vans.Length > 0)
        {
            var picker = new RegionPicker(problem, routes, random);
            int leastPriority = problem.VisitAt(waiting[Math.Min(waiting.Count, RegionPicker.RegionSites) - 1]).Priority;
            var region = RegionPicker.IsOneRegion(problem)
                ? picker.Whole()
                : picker.Around(waiting[0], RegionPicker.RegionSites, leastPriority);
            int[] idle = [.. region.Vans.Where(routes.IsIdle)];
            CompleteWithin(routes, region);

            // Where the region ran out of idle vans, what it left out gets another try with more.
            bool ranOut = idle.Length > 0 && !idle.Any(routes.IsIdle);
            var done = ranOut ? region.Vans.SelectMany(van => routes[van]) : region.Sites;
            waiting.RemoveAll(done.ToHashSet().Contains);
        }
    }

    /// <summary>The same within one region.</summary>
    public void Complete(EditablePlan routes, Func<RegionPicker, RegionChoice> pick)
    {
        if (routes.StopCount < problem.Sites.Length)
        {
            CompleteWithin(routes, pick(new(problem, routes, random)));
        }
    }

    /// <summary>Anneals one region of <paramref name="routes"/> in place, until so much of the budget is spent.</summary>
    public void Anneal(EditablePlan routes, RegionChoice region, Cooling cooling, double untilSpent, int surplusRoutes = 0)
    {
        _annealer.LoadRegion(region);
        _annealer.Start(routes, Math.Max(1, (Math.Min(untilSpent, 1) - Spent) * ExpectedSteps));
        while (surplusRoutes > 0 && _annealer.TryRemoveRoute())
        {
            surplusRoutes--;
        }

        double spent = Spent;
        do
        {
            Run(cooling.Temperature(spent));
            spent = Spent;
        }
        while (spent < Math.Min(untilSpent, 1));

        // A region that will be annealed again is left warm; its best would freeze the whole too early.
        if (cooling.IsQuenching(spent))
        {
            _annealer.WriteBest(routes);
        }
        else
        {
            _annealer.WriteCurrent(routes);
        }
    }

    private void Run(double temperatureLegs)
    {
        int steps = _annealer.StepsPerClockCheck;
        _annealer.Run(steps, temperatureLegs * _annealer.MeanLegMetres());
        Steps += steps;
        _effort += Math.Max(steps, LeastEffortPerClockCheck);
    }

    private void CompleteWithin(EditablePlan routes, RegionChoice region)
    {
        _annealer.LoadRegion(region);
        _annealer.Start(routes);
        _annealer.Complete(largestFirst: Steps == 0 && RegionPicker.IsOneRegion(problem));
        _annealer.WriteCurrent(routes);
    }
}
