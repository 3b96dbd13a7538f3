using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Planning.Game;
using Dispatch.Planning.Rounds;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Links;

/// <summary>
/// Column generation on one thread, against its own smoothed copy of the game. Over and over it draws a plan from the lottery,
/// improves it at the game's prices by splicing, rotating and searching, and lets the game take the result in.
/// </summary>
internal sealed class LotterySearch(PlanningDay day, RoutingProblem problem, Solution shortest, int seed)
{
    // As the lottery matures, the game grows stiffer and the search cooler. Temperatures and slack are in mean links.
    private const double FirstStiffness = 3;
    private const double LastStiffness = 15;
    private const double FirstTemperature = 0.06;
    private const double LastTemperature = 0.02;
    private const double RotationSlack = 0.1;

    // For each new plan.
    private const double MultiplierStep = 0.02;
    private const int PlansReweighed = 300;
    private const int Donors = 18;
    private const int LastDonors = 12;

    // Many plans, each changed in one small region, lower the loss sooner than a few that are searched throughout.
    private const int RegionSites = 80;

    // Early on, some plans are annealed from hot, to find other ways to part the city.
    private const double FirstReheatChance = 0.3;
    private const int ReheatStages = 10;
    private const double ReheatTemperature = 0.55;

    private const int MostIdleTurns = 50;
    private const int RepeatsBeforeRandomMoves = 2;

    // As a share of the detour.
    private const double BudgetDrift = 0.002;

    private readonly int _stepsPerPlan = Math.Clamp(day.Demands.Count * 3 / 2, 10, 2 * RegionSites);
    private readonly GameTable _table = new(day);
    private readonly Random _random = new(seed);
    private readonly PricedSearch _search = new(problem, shortest, seed, RegionSites);
    private readonly Splicer _splicer = new(day.Network);
    private Solution _shortest = shortest;
    private long _openedAtMetres;

    private RouteRotator RouteRotator => field ??= new(day, problem, _search.Prices, _random);

    // A shorter plan shrinks the budget that Risk will hold the lottery to.
    private bool HasBudgetMoved => Math.Abs(_shortest.Metres - _openedAtMetres)
        > BudgetDrift * (day.Network.Rules.DetourBudgetMetres(_openedAtMetres) - _openedAtMetres);

    public (Solution Shortest, Strategies Game) Run(SearchOrder order, Allowance allowance)
    {
        var game = Open(order.Game);
        int repeats = 0;
        int improvements = order.Game.Improvements;
        while (game is not null && allowance.IsLeft && improvements < order.EnoughImprovements)
        {
            double progress = double.Lerp(order.StartsAt, order.EndsAt, allowance.Used);
            game.Recentre(MultiplierStep, Between(FirstStiffness, LastStiffness, progress));
            game.Sweep(Math.Min(PlansReweighed, 2 * game.Count), _random);
            game.DropIdle(MostIdleTurns);
            bool movesAtRandom = repeats == RepeatsBeforeRandomMoves;
            var plan = movesAtRandom ? MoveAtRandom(game) : Improve(game, progress, allowance);
            if (plan.IsPeerOf(_shortest))
            {
                bool isNew = game.Add(_table.ColumnOf(plan.Routes));
                repeats = isNew || movesAtRandom ? 0 : repeats + 1;
                if (plan.IsBetterThan(_shortest))
                {
                    _shortest = plan;
                }

                if (HasBudgetMoved)
                {
                    game = Open(StrategiesOf(game));
                }
            }
            else if (plan.IsBetterThan(_shortest) && progress < Pacing.LastRestart)
            {
                _shortest = plan;
                game = Open(Strategies.None);
            }

            allowance.Spend(_stepsPerPlan);
            improvements++;
        }

        return (_shortest, game is null ? Strategies.None : StrategiesOf(game) with { Improvements = improvements });
    }

    private static Strategies StrategiesOf(SmoothedGame game)
    {
        var settled = game.Settle();
        List<RoundPlan> plans = game.Pool().ConvertAll(share => share.Plan.Routes.ToRoundPlan(share.Probability));
        return new(plans, LinkChance.ListOf(settled.Attack), settled.LossPerMetre);
    }

    private static double Between(double first, double last, double progress) => first * Math.Pow(last / first, progress);

    private Solution MoveAtRandom(SmoothedGame game)
    {
        var drawn = problem.SolutionOf(game.Draw(_random).Routes);
        return RandomMoves.Of(problem, drawn, _random);
    }

    private Solution Improve(SmoothedGame game, double progress, Allowance allowance)
    {
        _search.Prices.Clear();
        game.Quote(_search.Prices.Add);
        var spliced = _splicer.Splice(game.Priced(game.Draw(_random)), Drawn(Donors));
        double slackMetres = RotationSlack * _search.MeanLinkMetres;
        FleetPlan rotated = [.. spliced.Select((route, vehicle) => RouteRotator.Rotate(vehicle, route, slackMetres))];
        _search.Restart(rotated);
        Anneal(progress, allowance);

        // The slack and the temperature leave some districts worse than they were, and the last splice puts those back.
        FleetPlan searched = [.. _search.Routes.Select(RotateIfChanged)];
        var column = _table.ColumnOf(searched);
        var donors = Drawn(LastDonors).Prepend(game.Priced(_table.ColumnOf(spliced)));
        return problem.SolutionOf(_splicer.Splice(game.Priced(column), donors));

        IEnumerable<PricedPlan> Drawn(int plans) => Enumerable.Range(0, plans).Select(_ => game.Priced(game.Draw(_random)));

        int[] RotateIfChanged(int[] route, int vehicle) =>
            route.AsSpan().SequenceEqual(rotated[vehicle]) ? route : RouteRotator.Rotate(vehicle, route, meanSlackMetres: 0);
    }

    private void Anneal(double progress, Allowance allowance)
    {
        double temperature = Between(FirstTemperature, LastTemperature, progress);
        bool reheats = _random.NextDouble() < FirstReheatChance * Math.Pow(1 - progress, 2);
        int stages = reheats ? ReheatStages : 0;
        var temperaturesMetres = Enumerable.Range(0, stages)
            .Select(stage => Between(ReheatTemperature, temperature, (double)stage / stages))
            .Append(temperature)
            .Select(links => links * _search.MeanLinkMetres);
        _search.Run(_stepsPerPlan, [.. temperaturesMetres]);
        allowance.Spend(stages * _stepsPerPlan);
    }

    // Null when there is nothing left to lose.
    private SmoothedGame? Open(Strategies start)
    {
        var column = _table.ColumnOf(_shortest.Routes);
        _openedAtMetres = _shortest.Metres;
        List<PlanShare> lottery = [.. start.Plans.Select(plan => new PlanShare(_table.ColumnOf(plan), plan.Probability))];
        if (!lottery.Exists(share => share.Probability > 0))
        {
            lottery = [new(column, 1)];
        }

        if (!lottery.Exists(share => share.Probability > 0 && share.Plan.LossIfKnown > 0))
        {
            return null;
        }

        // The robber's answer to a single plan is one link, which says nothing of the equilibrium.
        var attack = lottery.Count > 1 ? LinkChance.ByLink(start.Attack) : [];
        double budgetMetres = day.Network.Rules.DetourBudgetMetres(column.Metres);
        return new(_table, column, budgetMetres, lottery, attack, start.LossPerMetre);
    }
}
