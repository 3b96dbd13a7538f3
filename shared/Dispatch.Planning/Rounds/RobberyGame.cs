using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk;
using Dispatch.Planning.Ambush;
using Dispatch.Planning.Floors;
using Dispatch.Planning.Fronts;
using Dispatch.Planning.Game;

namespace Dispatch.Planning.Rounds;

/// <summary>Risk's side of a day's rounds, under the network's policy.</summary>
internal static class RobberyGame
{
    public static GameTurn Open(PlanningDay day, PlanningBudget budget, int workers)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(workers, 1);
        return budget is { Seconds: null, Iterations: null }
            ? throw new ArgumentException("A budget needs seconds or iterations.", nameof(budget))
            : Order(day, new(budget, workers, Round: 0), null, TimeSpan.Zero);
    }

    /// <summary>Plays on from the end of another game over the same demands and history, such as one with a smaller detour.</summary>
    public static GameTurn Reopen(PlanningDay day, GameState ended) =>
        Order(day, ended with { Round = 0, Goal = SearchGoal.Shortest, Spent = 0 }, null, TimeSpan.Zero);

    /// <param name="day">The day.</param>
    /// <param name="state">From the turn that gave the orders.</param>
    /// <param name="proposals">The answers to them; those of a lost worker may be missing.</param>
    /// <param name="elapsed">Since the game opened.</param>
    /// <param name="stop">Whether to settle now, whatever is left of the budget.</param>
    public static GameTurn Advance(PlanningDay day, GameState state, IReadOnlyList<Proposal> proposals, TimeSpan elapsed, bool stop = false)
    {
        if (state.Shortest is null && proposals.Count == 0)
        {
            return Order(day, state with { Spent = 0 }, null, elapsed);
        }

        var (best, offered) = Gather(day, state, proposals);
        if (IdleVanTrips.Add(day, [best.Plan, .. offered.Plans]) is { } servesMore)
        {
            best = new PlanRank(day, servesMore);
            offered = Strategies.None;
        }

        var settlement = new Settlement(state.Round, day.Network.Policy, best.Metres, [best.Plan with { Probability = 1 }])
        {
            Shortest = best.Plan,
            CheapestCost = best.Cost,
            Floors = day.Network.Policy == Policy.Lottery ? FloorsOf(day, state, best) : null,
        };
        state = state with { Shortest = best.Plan, Floors = settlement.Floors };
        if (best.Plan.Routes.All(route => route.Length == 0))
        {
            // With no vehicle out there is nothing to rob, and nothing to search for.
            return new(state, day.Network.Policy == Policy.Lottery ? settlement with { WorstCaseLoss = 0, LossFloor = 0 } : settlement, []);
        }

        if (day.Network.Policy != Policy.Shortest && state.Goal != SearchGoal.Front)
        {
            bool exactly = Pacing.EndsLottery(day.Network.Policy, state) && !stop;
            var limit = Pacing.SettlingTime(day, state, exactly);
            (settlement, offered) = day.Network.PlaysAmbush
                ? (AmbushSettlement.Of(day, settlement, offered, exactly, limit), offered)
                : SettleLinkGame(day, settlement, offered, exactly, limit);
            state = state with { Game = offered };
        }

        if (day.Network.Policy == Policy.Lottery)
        {
            double floor = LossFloor.Of(day, [.. best.Plan.ServedPlaces()], best.Waivers > 0);
            settlement = settlement with { LossFloor = floor, IsThin = Pacing.IsThin(day, state) };
        }
        else if (day.Network.Policy == Policy.Compromise)
        {
            settlement = Compromise(day, settlement, best, offered.Plans, state.Game.Attack);
        }

        settlement = DutyRotation.Of(day, QuickestPaths.AddTo(day, settlement));
        return stop ? new(state, settlement, []) : Order(day, state, settlement, elapsed);
    }

    private static RobberFloors? FloorsOf(PlanningDay day, GameState state, PlanRank best) =>
        state is { Floors: { } known, Shortest: { } held } && new PlanRank(day, held).IsPeerOf(best) ? known : AmbushFloors.Of(day, best);

    private static (Settlement Settlement, Strategies Game) SettleLinkGame(
        PlanningDay day, Settlement shortest, Strategies offered, bool exactly, TimeSpan? limit)
    {
        var table = new GameTable(day);
        var solved = LotterySolver.Solve(table, table.ColumnOf(shortest.Plans[0]), offered, exactly, limit);
        List<RoundPlan> lottery = [.. solved.Lottery.Select(share => share.Plan.Routes.ToRoundPlan(share.Probability))];
        var game = offered with { Plans = lottery, Attack = LinkChance.ListOf(solved.Attack), LossPerMetre = solved.LossPerMetre };
        game = game with { Loss = solved.WorstCaseLoss };
        return (shortest with { Plans = lottery, WorstCaseLoss = solved.WorstCaseLoss, Attack = game.Attack }, game);
    }

    private static Settlement Compromise(
        PlanningDay day, Settlement settlement, PlanRank best, IReadOnlyList<RoundPlan> offered, IReadOnlyList<LinkChance> attack)
    {
        // Only a lottery's plans may differ in their miss.
        var equals = offered.Where(plan => best.Waivers == 0 || new PlanRank(day, plan).MissSeconds <= best.MissSeconds);
        var (chosen, front) = CompromiseChoice.Of(new GameTable(day), [best.Plan, .. equals], attack);
        return settlement with { Plans = [chosen], WorstCaseLoss = null, Attack = attack, Front = front };
    }

    // The best plan yet, and all that is on offer among its peers. One that serves more or waives less puts every earlier plan out.
    private static (PlanRank Best, Strategies Offered) Gather(PlanningDay day, GameState state, IReadOnlyList<Proposal> proposals)
    {
        var offers = proposals.OrderBy(proposal => proposal.Worker).Select(proposal => (proposal.Shortest, proposal.Game))
            .Concat(state.Shortest is { } held ? [(held, state.Game)] : [])
            .Select(offer => (PlanRank: new PlanRank(day, offer.Shortest), offer.Game))
            .ToList();
        var best = offers.Select(offer => offer.PlanRank).Aggregate((holder, next) => holder.Outranks(next) ? holder : next);
        var peers = offers.Take(proposals.Count).Where(offer => offer.Game.Plans.Count > 0 && offer.PlanRank.IsPeerOf(best)).ToList();
        var earlier = state.Shortest is not null && offers[^1].PlanRank.IsPeerOf(best) ? state.Game : Strategies.None;
        var mean = Strategies.Mean([.. peers.Select(offer => offer.Game)]);

        // The earlier lottery stays on offer, so the game's value does not rise from round to round. A pool is improved in place.
        var stillOffered = earlier.Plans.Where(_ => !day.Network.PlaysAmbush).Select(plan => new RoundPlan(plan.Routes));
        return (best, peers.Count == 0 ? earlier : mean with { Plans = [.. mean.Plans, .. stillOffered] });
    }

    private static GameTurn Order(PlanningDay day, GameState state, Settlement? settlement, TimeSpan elapsed)
    {
        if (Pacing.Next(day, state, elapsed.TotalSeconds) is not var (next, order))
        {
            return new(state, settlement, []);
        }

        return new(next, settlement, [.. Enumerable.Range(0, state.Workers).Select(OrderFor)]);

        SearchOrder OrderFor(int worker) => order with
        {
            Worker = worker,
            Workers = state.Workers,
            Game = day.Network.PlaysAmbush ? order.Game.Part(worker, state.Workers) : order.Game,
        };
    }
}
