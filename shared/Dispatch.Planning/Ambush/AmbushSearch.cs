using Dispatch.Domain;
using Dispatch.Routing;

namespace Dispatch.Planning;

/// <summary>
/// Plays the three robbers on one thread. It keeps a pool of equally likely plans. Over and over it takes one out, prices every target by
/// what the rest leave there, gives the plan the routes, times and paths that are cheapest at those prices, and puts it back. Now and then
/// it keeps the old plan too, so the pool grows with the work done.
/// </summary>
internal sealed class AmbushSearch
{
    // The pool holds this many plans after so many improvements: enough that one plan is a small part of any take, and few enough that
    // each is improved several times.
    private static readonly float GrowthFactor = Tune.Of("GROW", 3);
    private static readonly float GrowthPower = Tune.Of("GROWP", 0.6);

    // The finer the pool, the more sharply the robbers may be taken to choose.
    private static readonly float SharpnessPerRootPlan = Tune.Of("SHARP", 1.2);

    // The end of the time goes to times and paths alone, which are cheap and level the last peaks.
    private static readonly float RetimingFrom = Tune.Of("POLISH", 0.85);
    private static readonly float FinalSharpening = Tune.Of("FSHARP", 1.3);
    private static readonly float RetimedShare = Tune.Of("RETIME", 0);
    private const int StepsPerRetiming = 20;

    // A plan that needs fewer waivers starts the lottery afresh, which is worth it only while there is time to rebuild it.
    private const double LastRestart = 0.7;

    private readonly PlanningDay _day;
    private readonly RoutingProblem _problem;
    private readonly Random _random;
    private readonly AmbushPrices _prices;
    private readonly RouteTimer _timer;
    private readonly PlanImprover _improver;
    private readonly PathCatalogue? _catalogue;
    private readonly List<TimedPlan> _pool = [];
    private Solution _shortest;
    private long _summedMetres;
    private int _improvements;

    /// <param name="problem">The day, with no regard for how far an unavoidable waiver misses.</param>
    /// <param name="catalogue">Null with no map.</param>
    public AmbushSearch(PlanningDay day, RoutingProblem problem, Solution shortest, PathCatalogue? catalogue, int seed)
    {
        _day = day;
        _problem = problem;
        _shortest = shortest;
        _catalogue = catalogue;
        _random = new(seed);
        var untimed = new PricedSearch(problem, shortest, seed, regionSites: 80);
        var slots = new Slots(day.VaultHours, Watches.Of(day.Network.Rules).Seconds);
        var stays = new StayPrices(problem, slots, untimed.Prices, (float)Math.Max(1, untimed.MeanLinkMetres));
        _prices = new(day, problem.Sites, stays, untimed.Prices, catalogue?.Finder);
        _timer = new(day, problem, stays, _prices, catalogue, _random) { MayNeedWaivers = shortest.Waivers > 0 };
        _improver = new(day.Network, problem, stays, untimed, _timer, _random);
    }

    /// <param name="mostPlans">The pool grows no further.</param>
    public (Solution Shortest, Strategies Game) Run(SearchOrder order, int mostPlans, Allowance allowance)
    {
        Tune.Lap(11);
        Resume(order.Game);
        var detour = new DetourPrice(order.Game.DetourPrice);
        Tune.Lap(0);
        for (int turn = _random.Next(_pool.Count); allowance.IsLeft && _improvements < order.EnoughImprovements; turn++)
        {
            _prices.Measure();
            if (_prices.SummedLoss <= 0)
            {
                break;
            }

            double progress = double.Lerp(order.StartsAt, order.EndsAt, allowance.Used);
            bool onlyRetimes = progress > RetimingFrom && _pool.Count >= Math.Min(mostPlans, Strategies.LeastPlans);
            bool grows = !onlyRetimes && _pool.Count < Math.Min(mostPlans, GrowthFactor * Math.Pow(_improvements + 1, GrowthPower));
            int at = grows ? _random.Next(_pool.Count) : turn % _pool.Count;
            turn -= grows ? 1 : 0;
            var old = _pool[at];
            double metresPerLoss = detour.MetresPerLoss(_day.Network.Rules, _shortest.Metres, _summedMetres, _prices.SummedLoss, _pool.Count);
            float sharpness = SharpnessPerRootPlan * MathF.Sqrt(_pool.Count) * (onlyRetimes ? FinalSharpening : 1);
            if (!grows)
            {
                _prices.Shift(old, -1);
                _summedMetres -= old.Metres;
            }

            _prices.Reprice(sharpness, metresPerLoss);
            Tune.Lap(1);
            long stepsBefore = _improver.Steps;
            var routes = onlyRetimes || _random.NextDouble() < RetimedShare ? old.Stops : Improve(old, progress);
            var plan = Enter(routes, old);
            Tune.Lap(7);
            Put(grows ? _pool.Count : at, plan);
            allowance.Spend(StepsPerRetiming + (int)(_improver.Steps - stepsBefore));
            _improvements += onlyRetimes ? 0 : 1;
            if (!_problem.SolutionOf(old.Stops).IsPeerOf(_shortest))
            {
                Restart();
            }
        }

        if (Tune.Of("LOG", 0) > 0)
        {
            Console.Error.WriteLine($"N {_pool.Count} impr {_improvements} loss {_prices.SummedLoss / _pool.Count:N0} {_prices} detour {(double)_summedMetres / _pool.Count / _shortest.Metres:0.0000} k {detour.Level:0.00} searches {_catalogue?.Searches} ms {string.Join(' ', Tune.Ticks[..8].Select(t => t / 1000000))}");
        }

        return (_shortest, ToStrategies() with { DetourPrice = detour.Level });
    }

    private FleetPlan Improve(TimedPlan plan, double progress)
    {
        _prices.PriceVaultLegs(plan);
        var routes = _improver.Improve(plan, _pool, youth: 1 - progress);
        var solution = _problem.SolutionOf(routes);
        bool isPeer = solution.IsPeerOf(_shortest);
        if (solution.IsBetterThan(_shortest) && (isPeer || progress < LastRestart))
        {
            _shortest = solution;
        }

        return isPeer ? routes : plan.Stops;
    }

    // Times the routes one by one, each at the prices that those before it leave.
    private TimedPlan Enter(FleetPlan routes, TimedPlan? old)
    {
        var timed = new TimedRoute?[routes.Count];
        int[] vans = [.. routes.VansOut];
        _random.Shuffle(vans);
        foreach (int van in vans)
        {
            var known = _improver.Known(routes[van]) ?? (old?.Stops[van] == routes[van] ? old.Routes[van] : null);
            timed[van] = _timer.Time(van, routes[van], ReferenceEquals(routes, old?.Stops) ? old.Routes[van] : known, findsPaths: true);
            _prices.Add(timed[van]!);
        }

        return new(timed);
    }

    private void Put(int at, TimedPlan plan)
    {
        _summedMetres += plan.Metres;
        if (at == _pool.Count)
        {
            _pool.Add(plan);
        }
        else
        {
            _pool[at] = plan;
        }
    }

    private void Restart()
    {
        _pool.ForEach(plan => _prices.Shift(plan, -1));
        _pool.Clear();
        _summedMetres = 0;
        _improvements = 0;
        Put(0, Enter(_shortest.Routes, null));
    }

    private void Resume(Strategies game)
    {
        foreach (var stored in game.Plans)
        {
            var plan = new TimedPlan(
                [.. stored.Routes.Zip(stored.Times!, (places, times) => times is null ? null : _timer.Resume(places, times, game.Paths))]);
            _prices.Shift(plan, 1);
            Put(_pool.Count, plan);
        }

        _improvements = game.Improvements;
        if (_pool.Count == 0)
        {
            Restart();
        }
    }

    private Strategies ToStrategies()
    {
        var paths = new PathList();
        List<RoundPlan> plans = _pool.ConvertAll(plan => plan.Stops.ToRoundPlan(1.0 / _pool.Count) with
        {
            Times = [.. plan.Routes.Select(route => route is null ? null : TimesOf(route))],
        });
        _prices.Measure();
        return new(plans, LinkChance.ListOf(_prices.Links.Attack()), 0)
        {
            Paths = paths.Paths,
            Improvements = _improvements,
            Loss = _prices.SummedLoss / _pool.Count,
        };

        RouteTimes TimesOf(TimedRoute route) => new(
            route.Legs[0].Leaves,
            Array.ConvertAll(route.Legs, leg => leg.Starts),
            _catalogue is null ? null : Array.ConvertAll(route.Legs, leg => paths.NumberOf(leg.Path!.Path)));
    }
}
