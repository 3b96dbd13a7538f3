using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Regions;

/// <summary>The sites and vans of one region.</summary>
internal sealed record RegionChoice(int[] Sites, int[] Vans)
{
    /// <summary>The other vans' duties, if the rule for fair days is on.</summary>
    public DutySpread Outside { get; init; } = DutySpread.None;
}

/// <summary>Cuts regions that share no site and no van out of the fleet's routes, so that threads can work on them side by side.</summary>
internal sealed class RegionPicker
{
    /// <summary>The usual size of a region: it takes in routes until it has this many sites.</summary>
    public const int RegionSites = 200;

    private const int RoutesPerRegion = 9;
    private const int Unserved = -1;
    private const int Taken = -2;
    private const int SpareVans = 3;
    private const int IdleVansOfEachKind = 3;
    private const int MostIdleVans = 64;
    private const int MostChoosySites = 3;
    private const int VansForChoosySite = 2;

    private readonly RoutingProblem _problem;
    private readonly FleetPlan _routes;
    private readonly int[] _vanOf;
    private readonly List<int> _idle;
    private readonly int _spareVans;

    public RegionPicker(RoutingProblem problem, FleetPlan routes, SplitMix64 random)
    {
        _problem = problem;
        _routes = routes;
        _vanOf = new int[problem.Travel.Places];
        Array.Fill(_vanOf, Unserved);
        var kinds = new Dictionary<int, int>();
        var idle = new List<(double Turn, int Van)>();
        for (int van = 0; van < routes.Count; van++)
        {
            foreach (int place in routes[van])
            {
                _vanOf[place] = van;
            }

            if (routes.IsIdle(van))
            {
                // One of each kind of van comes before a second of any.
                int turn = kinds.GetValueOrDefault(problem.Kinds[van]) + 1;
                kinds[problem.Kinds[van]] = turn;
                idle.Add((turn + random.Fraction(), van));
            }
        }

        idle.Sort();
        _spareVans = problem.HasDuties ? Math.Max(SpareVans, IdleVansOfEachKind * kinds.Count) : SpareVans;
        _idle = idle.ConvertAll(entry => entry.Van);
    }

    /// <summary>A problem of hardly more than one region is not worth cutting.</summary>
    public static bool IsOneRegion(RoutingProblem problem) => problem.Sites.Length <= 1.5 * RegionSites;

    /// <summary>A region is no larger than it must be to hold the routes that compete for a site.</summary>
    public static int SitesFor(FleetPlan routes, int mostSites = RegionSites)
    {
        int meanStops = routes.StopCount / Math.Max(1, routes.DrivenVans.Count());
        return Math.Clamp(RoutesPerRegion * meanStops, RegionSites / 2, mostSites);
    }

    public bool IsFree(int place) => _vanOf[place] != Taken;

    /// <summary>Every site and every van in use, with a few idle ones.</summary>
    public RegionChoice Whole(int moreIdleVans = 0) => WithIdleVans(
        [.. _problem.Sites],
        [.. _routes.DrivenVans],
        moreIdleVans + _problem.Sites.Count(place => _vanOf[place] == Unserved));

    /// <summary>The whole routes that pass nearest a site, and the unserved sites among them that are of at least this priority.</summary>
    public RegionChoice Around(int centre, int leastSites, int leastPriority = int.MinValue) =>
        Around(centre, leastSites, leastPriority, [], []);

    /// <summary>The same, beginning with these vans' routes and as many unserved sites as a region can hold.</summary>
    public RegionChoice Around(int centre, int leastSites, IEnumerable<int> vans)
    {
        var unserved = _problem.Sites.Where(place => _vanOf[place] == Unserved)
            .OrderBy(place => Neighbours.Apart(_problem.Travel, centre, place));
        return Around(centre, leastSites, int.MinValue, [.. vans], [.. unserved.Take(RegionSites)]);
    }

    private RegionChoice Around(int centre, int leastSites, int leastPriority, List<int> vans, List<int> sites)
    {
        List<int> unserved = [.. sites];
        sites.AddRange(vans.SelectMany(_routes.SitesOf));
        sites.ForEach(place => _vanOf[place] = Taken);

        // The distance is in the high half and the place in the low, so one sort of numbers orders them.
        var nearest = Array.ConvertAll(_problem.Sites, place => ((long)Neighbours.Apart(_problem.Travel, centre, place) << 32) + place);
        nearest[Array.BinarySearch(_problem.Sites, centre)] = long.MinValue + centre;
        Array.Sort(nearest);
        foreach (long distanceAndPlace in nearest)
        {
            bool allowsExchange = vans.Count >= 2 || unserved.Count > 0;
            if (sites.Count >= leastSites && allowsExchange)
            {
                break;
            }

            int place = (int)distanceAndPlace;
            int van = _vanOf[place];
            if (van >= 0)
            {
                Take(van, sites, vans);
            }
            else if (van == Unserved && _problem.VisitAt(place).Priority >= leastPriority)
            {
                sites.Add(place);
                _vanOf[place] = Taken;
                unserved.Add(place);
            }
        }

        TakeVansFor(unserved, sites, vans);
        return WithIdleVans(sites, vans, unserved.Count);
    }

    // The few vans that could serve a site may all be far from it.
    private void TakeVansFor(List<int> unserved, List<int> sites, List<int> vans)
    {
        var choosy = unserved.Select(_problem.VisitAt).Where(visit => _problem.HasDuties && !_problem.Vans.All(visit.MayBeServedBy));
        foreach (var visit in choosy.Take(MostChoosySites))
        {
            var able = _routes.DrivenVans.Where(van => IsFree(_routes[van][0]) && visit.MayBeServedBy(_problem.Vans[van]))
                .OrderBy(van => _routes.SitesOf(van).Min(place => Neighbours.Apart(_problem.Travel, visit.Place, place)));
            foreach (int van in able.Take(VansForChoosySite).ToList())
            {
                Take(van, sites, vans);
            }
        }
    }

    private void Take(int van, List<int> sites, List<int> vans)
    {
        vans.Add(van);
        sites.AddRange(_routes.SitesOf(van));
        Array.ForEach(_routes[van], stop => _vanOf[stop] = Taken);
    }

    private RegionChoice WithIdleVans(List<int> sites, List<int> vans, int wanted)
    {
        int idle = Math.Min(_idle.Count, Math.Min(MostIdleVans, _spareVans + wanted));
        vans.AddRange(_idle[..idle]);
        _idle.RemoveRange(0, idle);
        return new([.. sites], [.. vans]) { Outside = SpreadWithout(vans) };
    }

    private DutySpread SpreadWithout(List<int> vans)
    {
        if (_problem.Rules.DutySpreadMinutes == 0)
        {
            return DutySpread.None;
        }

        var judge = new RouteJudge(_problem);
        return _routes.DrivenVans.Except(vans).Aggregate(
            DutySpread.None, (spread, van) => spread.With(judge.Judge(_problem.Vans[van], _routes[van], Waiving.Counted) ?? default));
    }
}
