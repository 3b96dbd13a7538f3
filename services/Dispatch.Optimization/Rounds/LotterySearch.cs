using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Games;
using Dispatch.Routing;

namespace Dispatch.Optimization;

/// <summary>
/// Column generation on one thread, against its own smoothed copy of the game. Over and over it draws a plan from the lottery,
/// splices in what other plans do better, searches on from there at the game's prices, and lets the game take the result in.
/// </summary>
internal sealed class LotterySearch(PlanningDay day, RoutingProblem problem, Solution shortest, int seed)
{
    private const double S0 = 3, S1 = 15, T0 = 0.1, T1 = 0.03, Eta = 0.02, Cool = 0.2, Chain = 0;
    private const int Steps = 300, Donors = 16, Sweeps = 1, Idle = 100;

    // A plan that needs fewer waivers starts the lottery afresh, which is worth it only while there is time to rebuild it.
    private const double LastRestart = 0.7;

    private readonly GameTable _table = new(day);
    private readonly Random _random = new(seed);
    private Solution _shortest = shortest;

    public (Solution Shortest, Strategies Game) Run(SearchOrder order, Allowance allowance)
    {
        if (_table.ColumnOf(_shortest.Routes).LossIfKnown == 0)
        {
            return (_shortest, Strategies.None);
        }

        var (game, search, splicer) = (Open(order.Game), new PricedSearch(problem, _shortest, seed), new Splicer(day.Network));
        while (allowance.IsLeft)
        {
            double progress = double.Lerp(order.StartsAt, order.EndsAt, allowance.Used);
            game.Recentre(Eta, S0 * Math.Pow(S1 / S0, progress));
            for (int sweep = 0; sweep < Sweeps; sweep++)
            {
                game.Sweep(_random);
            }

            game.DropIdle(Idle);
            if (_random.NextDouble() >= Chain)
            {
                search.Restart(problem.SolutionOf(splicer.Splice(game, game.Draw(_random), Enumerable.Range(0, Donors).Select(_ => game.Draw(_random)))));
            }
            search.ClearPrices();
            game.Quote(search.SetPrice);
            double temperature = search.MeanLinkMetres * T0 * Math.Pow(T1 / T0, progress);
            search.Run(Steps / 2, temperature);
            search.Run(Steps / 2, Cool * temperature);
            allowance.Spend(Steps);
            var plan = search.Current;
            if (plan.IsPeerOf(_shortest))
            {
                game.Add(_table.ColumnOf(plan.Routes));
                _shortest = plan.IsBetterThan(_shortest) ? plan : _shortest;
            }
            else if (plan.IsBetterThan(_shortest) && progress < LastRestart)
            {
                _shortest = plan;
                game = Open(Strategies.None);
            }
        }

        var settled = game.Settle();
        List<RoundPlan> plans = game.Pool().ConvertAll(share => new RoundPlan(share.Plan.Routes, share.Probability));
        return (_shortest, new(plans, LinkChance.ListOf(settled.Attack), settled.LossPerMetre));
    }

    private SmoothedGame Open(Strategies start)
    {
        var column = _table.ColumnOf(_shortest.Routes);
        List<PlanShare> lottery = [.. start.Plans.Select(plan => new PlanShare(_table.ColumnOf(plan.Routes), plan.Probability))];
        return new(
            _table,
            column,
            day.Network.Rules.DetourBudgetMetres(column.Metres),
            lottery.Count > 0 ? lottery : [new(column, 1)],
            lottery.Count > 1 ? LinkChance.ByLink(start.Attack) : [],
            start.LossPerMetre);
    }
}
