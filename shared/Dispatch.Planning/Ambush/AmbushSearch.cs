using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Planning.Links;
using Dispatch.Planning.Rounds;
using Dispatch.Routing;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Plays the three robbers on one thread. It keeps a pool of equally likely plans. Over and over it takes one out, prices every target by
/// what the rest leave there, gives the plan the routes, times and paths that are cheapest at those prices, and puts it back. Now and then
/// it keeps the old plan too, so the pool grows with the work done.
/// </summary>
internal sealed class AmbushSearch
{
    /// <summary>Until the pool holds this many plans, to grow is worth more than to time them again.</summary>
    public const int LeastPlans = 40;

    // After n improvements the pool holds factor * n ^ power plans: enough that one plan is a small part of any take, and few enough that
    // each is improved several times.
    private const double GrowthFactor = 3;
    private const double GrowthPower = 0.6;

    // The finer the pool, the more sharply the robbers may be taken to choose.
    private const float SharpnessPerRootPlan = 1.1f;

    // The end of the time goes to times and paths alone, which are quick to find and level the last peaks.
    private const double RetimingFrom = 0.85;
    private const float RetimingSharpness = 1.3f;
    private const int StepsPerRetiming = 20;

    // In a smaller pool one van is a large part of a take, so the same routes at other times are worth a plan of their own.
    private const int PlansWorthCopying = 150;

    // The oldest plan is the next to be improved, unless one of so many others costs more.
    private const int Rivals = 4;

    private readonly Rules _rules;
    private readonly RoutingProblem _problem;
    private readonly Random _random;
    private readonly AmbushPrices _prices;
    private readonly PlanImprover _improver;
    private readonly PlanPool _pool;
    private Solution _shortest;
    private int _improvements;

    /// <param name="problem">The day, with no regard for how far an unavoidable waiver misses.</param>
    /// <param name="paths">Null with no map.</param>
    public AmbushSearch(PlanningDay day, RoutingProblem problem, Solution shortest, PathMemo? paths, int seed)
    {
        _rules = day.Network.Rules;
        _problem = problem;
        _shortest = shortest;
        _random = new(seed);
        var untimed = new PricedSearch(problem, shortest, seed, PlanImprover.RegionSites);
        var slots = new Slots(day.VaultHours, Watches.Of(_rules).Seconds);
        var stays = new StayPrices(problem, slots, untimed.Prices, (float)Math.Max(1, untimed.MeanLinkMetres));
        _prices = new(day, problem.Sites, stays, untimed.Prices, paths?.Finder);
        var chooser = paths is null ? null : new PathChooser(problem, paths, _prices.Streets!, stays, _random);
        var timer = new RouteTimer(day, problem, stays, _prices, chooser, _random) { MayNeedWaivers = shortest.Waivers > 0 };
        _improver = new(day.Network, problem, stays, _prices, untimed, timer, _random);
        _pool = new(_prices, timer, _random);
    }

    /// <param name="mostPlans">The pool grows no further.</param>
    public (Solution Shortest, Strategies Game) Run(SearchOrder order, int mostPlans, Allowance allowance)
    {
        var detour = new DetourPrice(order.Game.DetourPrice);
        _improvements = order.Game.Improvements;
        _pool.Resume(order.Game);
        while (HasSomethingToLose() && allowance.IsLeft && _improvements < order.EnoughImprovements)
        {
            double progress = double.Lerp(order.StartsAt, order.EndsAt, allowance.Used);
            double metresPerLoss = detour.MetresPerLoss(_rules, _shortest.Metres, _pool.SummedMetres, _prices.SummedLoss, _pool.Count);
            long stepsBefore = _improver.Steps;
            if (progress > RetimingFrom && _pool.Count >= LeastPlans)
            {
                Retime(metresPerLoss, grows: _pool.Count < Math.Min(mostPlans, PlansWorthCopying));
            }
            else
            {
                bool grows = _pool.Count < Math.Min(mostPlans, GrowthFactor * Math.Pow(_improvements + 1, GrowthPower));
                Improve(metresPerLoss, progress, grows);
            }

            allowance.Spend(StepsPerRetiming + (int)(_improver.Steps - stepsBefore));
        }

        return (_shortest, _pool.ToStrategies() with { Improvements = _improvements, DetourPrice = detour.Level });
    }

    // An empty pool starts from the shortest plan.
    private bool HasSomethingToLose()
    {
        if (_pool.Count == 0)
        {
            _improvements = 0;
            _pool.Add(_shortest.Routes, known: _ => null);
        }

        _prices.Measure();
        return _prices.SummedLoss > 0;
    }

    private void Retime(double metresPerLoss, bool grows)
    {
        var plan = NextPlan(grows);
        _prices.Reprice(RetimingSharpness * Sharpness(), metresPerLoss);
        _pool.Add(plan.Stops, van => plan.Routes[van]);
    }

    private void Improve(double metresPerLoss, double progress, bool grows)
    {
        var plan = NextPlan(grows);
        _prices.Reprice(Sharpness(), metresPerLoss);
        _prices.PriceVaultLegs(plan);
        var found = _problem.SolutionOf(_improver.Improve(plan, _pool.Plans, youth: 1 - progress));
        bool isPeer = found.IsPeerOf(_shortest);
        if (!isPeer && found.IsBetterThan(_shortest) && progress < Pacing.LastRestart)
        {
            _shortest = found;
            _pool.Clear();
            return;
        }

        if (isPeer && found.IsBetterThan(_shortest))
        {
            _shortest = found;
        }

        var routes = isPeer ? found.Routes : plan.Stops;
        _pool.Add(routes, van => _improver.Known(routes[van]));
        _improvements++;
    }

    private float Sharpness() => SharpnessPerRootPlan * MathF.Sqrt(_pool.Count);

    // To grow, any plan, which stays in the pool. Otherwise a dear one, which is taken out.
    private TimedPlan NextPlan(bool grows)
    {
        if (grows)
        {
            return _pool.Plans[_random.Next(_pool.Count)];
        }

        var candidates = Enumerable.Range(0, Rivals).Select(_ => _random.Next(_pool.Count)).Prepend(0);
        return _pool.RemoveAt(candidates.MaxBy(index => _prices.CostOf(_pool.Plans[index])));
    }
}
