using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Streets;
using Dispatch.Planning.Rounds;
using Dispatch.Routing;

namespace Dispatch.Planning.Ambush;

/// <summary>Equally likely plans, kept in step with what the robbers would take from them.</summary>
internal sealed class PlanPool(AmbushPrices prices, RouteTimer timer, Random random)
{
    private readonly List<TimedPlan> _plans = [];

    public IReadOnlyList<TimedPlan> Plans => _plans;

    public int Count => _plans.Count;

    public long SummedMetres { get; private set; }

    /// <summary>Times the routes one by one, each at the prices that those before it leave, and adds the plan.</summary>
    /// <param name="known">How a route has been driven before, if it has.</param>
    public void Add(FleetPlan routes, Func<int, TimedRoute?> known)
    {
        var timed = new TimedRoute?[routes.Count];
        int[] vans = [.. routes.DrivenVans];
        random.Shuffle(vans);
        var lengths = timer.FairLengths(routes);
        foreach (int van in vans)
        {
            var route = timer.Time(van, routes[van], known(van), findsPaths: true, lengths);
            prices.Add(route);
            timed[van] = route;
        }

        Keep(new(timed));
    }

    /// <summary>Adds the plans of an earlier round as they are.</summary>
    public void Resume(Strategies game)
    {
        foreach (var stored in game.Plans)
        {
            var plan = new TimedPlan([.. stored.Routes.Select((places, van) => Resumed(van, places, stored.Times![van]))]);
            prices.Shift(plan, 1);
            Keep(plan);
        }

        // Copied, because the search tells routes apart by identity, and must not depend on what a message happens to share.
        TimedRoute? Resumed(int van, int[] places, RouteTimes? times) =>
            times is null ? null : timer.Resume(van, [.. places], times, game.Paths);
    }

    public TimedPlan RemoveAt(int index)
    {
        var plan = _plans[index];
        _plans.RemoveAt(index);
        prices.Shift(plan, -1);
        SummedMetres -= plan.Metres;
        return plan;
    }

    public void Clear()
    {
        while (Count > 0)
        {
            RemoveAt(Count - 1);
        }
    }

    public Strategies ToStrategies()
    {
        var paths = new PathList();
        List<RoundPlan> plans = _plans.ConvertAll(plan => plan.Stops.ToRoundPlan(1.0 / Count) with
        {
            Times = [.. plan.Routes.Select(route => route is null ? null : TimesOf(route))],
        });
        prices.Measure();
        return new(plans, LinkChance.ListOf(prices.Links.Attack()), 0) { Paths = paths.Paths, Loss = prices.SummedLoss / Count };

        RouteTimes TimesOf(TimedRoute route) => new(
            route.Legs[0].Leaves,
            Array.ConvertAll(route.Legs, leg => leg.Starts),
            prices.Streets is null ? null : Array.ConvertAll(route.Legs, leg => paths.NumberOf(leg.Path!.Path)))
        {
            Pauses = PausesOf(route.Legs),
        };
    }

    private static int[]? PausesOf(PricedLeg[] legs)
    {
        int[] pauses = [.. legs.Zip(legs.Skip(1), (leg, next) => next.Leaves - leg.Ends), 0];
        return pauses.ContainsAnyExcept(0) ? pauses : null;
    }

    private void Keep(TimedPlan plan)
    {
        _plans.Add(plan);
        SummedMetres += plan.Metres;
    }
}
