using Dispatch.Domain.Networks;
using Dispatch.Planning.Links;
using Dispatch.Routing;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Finds better routes for one plan at the game's prices. Quick estimates, which see no paths and no waiting, propose them; they are then
/// timed in full, and each district is driven as it was unless the new way is cheaper. One thread uses it at a time.
/// </summary>
internal sealed class PlanImprover(
    Network network, RoutingProblem problem, StayPrices stays, AmbushPrices prices, PricedSearch untimed, RouteTimer timer, Random random)
{
    public const int RegionSites = 100;

    private const int Donors = 10;
    private const double StepsPerSite = 0.6;
    private const int SitesForEachFurtherRegion = 400;
    private const int MostRotatedStops = 40;
    private const double FirstReheatChance = 0.1;

    // In mean links.
    private const float Temperature = 0.3f;
    private const double RotationSlack = 0.3;
    private static readonly double[] ReheatTemperatures = [0.55, 0.4, 0.3, 0.22, 0.16, 0.12, 0.08, 0.05];

    private static readonly double[] DutyTemperatures = [0.3, 0.15, 0.05];

    // The timed search knows neither.
    private readonly bool _hasReloadsOrCosts = network.HasReloadsOrCosts;
    private readonly TripShuffler _shuffler = new(new(problem, stays), random);
    private readonly TimedSearch _search = new(problem, stays, untimed.Prices, random.Next());
    private readonly Splicer _splicer = new(network);
    private readonly RouteCheck _check = new(problem);
    private readonly Dictionary<int[], TimedRoute> _known = [];

    /// <summary>The search's steps so far.</summary>
    public long Steps { get; private set; }

    /// <summary>How some plan that the last call looked at drives these very stops.</summary>
    public TimedRoute? Known(int[] places) => _known.GetValueOrDefault(places);

    /// <param name="pool">Plans to take districts from.</param>
    /// <param name="youth">From 1 for a new lottery to 0 for a ripe one. A young one also tries other ways to part the city.</param>
    public FleetPlan Improve(TimedPlan plan, IReadOnlyList<TimedPlan> pool, double youth)
    {
        _known.Clear();
        var donors = Enumerable.Range(0, Math.Min(Donors, pool.Count)).Select(_ => Estimated(pool[random.Next(pool.Count)]));
        var spliced = _splicer.Splice(Estimated(plan), donors).EditableCopy();
        var routes = _hasReloadsOrCosts ? SearchDuties(spliced, youth) : SearchTrips(spliced, plan, youth);
        return _splicer.Splice(Timed(plan.Stops, routes), [Timed(routes, plan.Stops)]);
    }

    // The search that knows duties inserts with no regard for the prices of stays, but its judge counts them.
    private EditablePlan SearchDuties(EditablePlan routes, double youth)
    {
        foreach (int van in routes.DrivenVans)
        {
            routes.Assign(van, _shuffler.Shuffle(van, routes[van], Slack()));
        }

        untimed.PriceStays(stays);
        return Anneal(routes, random.NextDouble() < FirstReheatChance * youth * youth ? ReheatTemperatures : DutyTemperatures);
    }

    private EditablePlan SearchTrips(EditablePlan routes, TimedPlan plan, double youth)
    {
        foreach (int van in routes.DrivenVans)
        {
            routes.Assign(van, Rotate(van, routes[van]));
        }

        if (random.NextDouble() < FirstReheatChance * youth * youth)
        {
            // The search that knows no times is much quicker, and so can afford to anneal from hot.
            routes = Anneal(routes, ReheatTemperatures);
        }

        int steps = (int)(StepsPerSite * Math.Min(RegionSites, problem.Sites.Length)) + 1;
        for (int region = 0; region <= problem.Sites.Length / SitesForEachFurtherRegion; region++)
        {
            _search.Improve(routes, prices.DearSite(plan, random), RegionSites, steps, Temperature * stays.MeanLinkMetres);
            Steps += steps;
        }

        return routes;
    }

    private PricedPlan Estimated(TimedPlan plan)
    {
        foreach (var route in plan.Driven)
        {
            _known.TryAdd(route.Places, route);
        }

        double CostOf(TimedRoute? route) => _hasReloadsOrCosts || route is null ? prices.CostOf(route) : stays.CostOf(route.Places);
        return new(plan.Stops, Array.ConvertAll(plan.Routes, CostOf));
    }

    // A route that both plans drive costs the same in each, and need not be timed.
    private PricedPlan Timed(FleetPlan plan, FleetPlan other)
    {
        var shared = other.ToHashSet();
        double[] costs = new double[plan.Count];
        foreach (int van in plan.DrivenVans.Where(van => !shared.Contains(plan[van])))
        {
            var route = timer.Time(van, plan[van], Known(plan[van]), findsPaths: false, RouteTimer.AnyLength);
            _known[route.Places] = route;
            costs[van] = route.Cost;
        }

        return new(plan, costs);
    }

    private double Slack() => -RotationSlack * stays.MeanLinkMetres * Math.Log(1 - random.NextDouble());

    private EditablePlan Anneal(FleetPlan routes, double[] temperatures)
    {
        int steps = Math.Clamp(problem.Sites.Length, 10, RegionSites);
        untimed.Restart(routes);
        untimed.Run(steps, [.. temperatures.Select(links => links * stays.MeanLinkMetres)]);
        Steps += steps * temperatures.Length;
        return untimed.Routes.EditableCopy();
    }

    // The same ring of stops, entered elsewhere or driven the other way round. Ruin and recreate seldom gets there.
    private int[] Rotate(int van, int[] places)
    {
        if (places.Length is < 2 or > MostRotatedStops || _check.WaiversOf(van, places) is not { } waivers)
        {
            return places;
        }

        int[] best = places;
        double least = stays.CostOf(places) + Slack();
        Span<int> rotated = stackalloc int[places.Length];
        for (int rotation = 1; rotation < 2 * places.Length; rotation++)
        {
            int entry = rotation / 2;
            places.AsSpan(entry).CopyTo(rotated);
            places.AsSpan(0, entry).CopyTo(rotated[^entry..]);
            if (rotation % 2 == 1)
            {
                rotated.Reverse();
            }

            if (stays.CostOf(rotated) is var cost && cost < least && _check.WaiversOf(van, rotated) == waivers)
            {
                least = cost;
                best = rotated.ToArray();
            }
        }

        return best;
    }
}
