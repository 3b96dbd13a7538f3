using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Games;
using Dispatch.Routing;

namespace Dispatch.Optimization;

/// <summary>
/// Column generation on one thread, against its own smoothed copy of the game. Over and over it draws a plan from the lottery,
/// improves it at the game's prices by splicing, turning and searching, and lets the game take the result in.
/// </summary>
internal sealed class LotterySearch(PlanningDay day, RoutingProblem problem, Solution shortest, int seed)
{
    // As the lottery matures, the game grows stiffer and the search cooler. Temperatures and slack are in mean links.
    private const double FirstStiffness = 3;
    private const double LastStiffness = 15;
    private const double FirstTemperature = 0.06;
    private const double LastTemperature = 0.02;
    private const double TurnSlack = 0.3;

    // For each new plan.
    private const double MultiplierStep = 0.02;
    private const int PlansReweighed = 300;
    private const int Donors = 18;
    private const int TurnsTidied = 2;

    // Now and then a plan is annealed from hot, to find another way to part the city. A larger day is searched a region at a time.
    private const int PlansPerReheat = 15;
    private const int ReheatStages = 10;
    private const double ReheatTemperature = 0.5;
    private const int MostSitesReheated = 450;

    private const int MostIdleTurns = 50;
    private const int RepeatsBeforeJolt = 2;

    // As a share of the detour.
    private const double BudgetDrift = 0.002;

    // A plan that needs fewer waivers starts the lottery afresh, which is worth it only while there is time to rebuild it.
    private const double LastRestart = 0.7;

    private readonly int _stepsPerPlan = Math.Clamp(day.Demands.Count * 6 / 5, 10, 600);
    private readonly GameTable _table = new(day);
    private readonly Random _random = new(seed);
    private readonly PricedSearch _search = new(problem, shortest, seed);
    private readonly Splicer _splicer = new(day.Network);
    private readonly Turner _turner = new(day, problem, new(~seed & int.MaxValue));
    private Solution _shortest = shortest;
    private long _openedAtMetres;

    // A shorter plan shrinks the budget that Risk will hold the lottery to.
    private bool HasBudgetMoved => Math.Abs(_shortest.Metres - _openedAtMetres)
        > BudgetDrift * (day.Network.Rules.DetourBudgetMetres(_openedAtMetres) - _openedAtMetres);

    public (Solution Shortest, Strategies Game) Run(SearchOrder order, Allowance allowance)
    {
        var game = Open(order.Game);
        for (int repeats = 0; game is not null && allowance.IsLeft; allowance.Spend(_stepsPerPlan))
        {
            double progress = double.Lerp(order.StartsAt, order.EndsAt, allowance.Used);
            game.Recentre(MultiplierStep, Between(FirstStiffness, LastStiffness, progress));
            game.Sweep(Math.Min(PlansReweighed, 2 * game.Count), _random);
            game.DropIdle(MostIdleTurns);
            var plan = repeats < RepeatsBeforeJolt
                ? Improve(game, Between(FirstTemperature, LastTemperature, progress), allowance)
                : Jolt.Of(problem, problem.SolutionOf(game.Draw(_random).Routes), _random);
            if (plan.IsPeerOf(_shortest))
            {
                repeats = game.Add(_table.ColumnOf(plan.Routes)) || repeats == RepeatsBeforeJolt ? 0 : repeats + 1;
                _shortest = plan.IsBetterThan(_shortest) ? plan : _shortest;
                game = HasBudgetMoved ? Open(StrategiesOf(game)) : game;
            }
            else if (plan.IsBetterThan(_shortest) && progress < LastRestart)
            {
                _shortest = plan;
                game = Open(Strategies.None);
            }
        }

        return (_shortest, game is null ? Strategies.None : StrategiesOf(game));
    }

    private static Strategies StrategiesOf(SmoothedGame game)
    {
        var settled = game.Settle();
        List<RoundPlan> plans = game.Pool().ConvertAll(share => new RoundPlan(share.Plan.Routes, share.Probability));
        return new(plans, LinkChance.ListOf(settled.Attack), settled.LossPerMetre);
    }

    private static double Between(double first, double last, double progress) => first * Math.Pow(last / first, progress);

    private Solution Improve(SmoothedGame game, double temperature, Allowance allowance)
    {
        int[][] start = _splicer.Splice(game, game.Draw(_random), Drawn(Donors)), routes = [.. start];
        _turner.Turn(routes, game, TurnsTidied, TurnSlack * _search.MeanLinkMetres);
        _search.Restart(problem.SolutionOf(routes));
        _search.ClearPrices();
        game.Quote(_search.SetPrice);
        bool reheats = day.Demands.Count <= MostSitesReheated && _random.Next(PlansPerReheat) == 0;
        for (int stage = 0; reheats && stage < ReheatStages; stage++, allowance.Spend(_stepsPerPlan))
        {
            _search.Run(_stepsPerPlan, Between(ReheatTemperature, temperature, (double)stage / ReheatStages) * _search.MeanLinkMetres);
        }

        _search.Run(_stepsPerPlan, temperature * _search.MeanLinkMetres);

        // The slack and the temperature leave some districts worse than they were, and the last splice puts those back.
        routes = [.. _search.Current.Routes];
        _turner.Turn(routes, game, TurnsTidied, meanSlackMetres: 0);
        return problem.SolutionOf(_splicer.Splice(game, _table.ColumnOf(routes), Drawn(Donors / 3).Prepend(_table.ColumnOf(start))));

        IEnumerable<PlanColumn> Drawn(int plans) => Enumerable.Range(0, plans).Select(_ => game.Draw(_random));
    }

    // Null when there is nothing left to lose.
    private SmoothedGame? Open(Strategies start)
    {
        var column = _table.ColumnOf(_shortest.Routes);
        _openedAtMetres = column.Metres;
        List<PlanShare> lottery = [.. start.Plans.Select(plan => new PlanShare(_table.ColumnOf(plan.Routes), plan.Probability))];
        lottery = lottery.Exists(share => share.Probability > 0) ? lottery : [new(column, 1)];

        // The robber's answer to a single plan is one link, which says nothing of the equilibrium.
        var attack = lottery.Count > 1 ? LinkChance.ByLink(start.Attack) : [];
        return lottery.Exists(share => share.Probability > 0 && share.Plan.LossIfKnown > 0)
            ? new(_table, column, day.Network.Rules.DetourBudgetMetres(column.Metres), lottery, attack, start.LossPerMetre)
            : null;
    }
}
