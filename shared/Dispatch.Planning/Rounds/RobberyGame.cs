using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Planning;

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

        var table = new GameTable(day);
        var (best, offered) = Gather(day, state, proposals);
        if (IdleVanTrips.Add(day, [best.Plan, .. offered.Plans]) is { } servesMore)
        {
            (best, offered) = (new PlanRank(day, servesMore), Strategies.None);
        }

        var shortest = table.ColumnOf(best.Plan);
        double floor = LossFloor.Of(day, [.. best.Plan.Routes.SelectMany(route => route)], best.Waivers > 0);
        var settlement = new Settlement(state.Round, day.Network.Policy, shortest.Metres, [best.Plan with { Probability = 1 }])
        {
            Shortest = best.Plan,
        };
        state = state with { Shortest = best.Plan };
        if (best.Plan.Routes.All(route => route.Length == 0))
        {
            // With no vehicle out there is no link to attack, and nothing to search for.
            return new(state, day.Network.Policy == Policy.Lottery ? settlement with { WorstCaseLoss = 0, LossFloor = 0 } : settlement, []);
        }

        if (day.Network.Policy != Policy.Shortest && state.Goal != SearchGoal.Front)
        {
            bool last = Pacing.EndsLottery(day.Network.Policy, state);
            var solved = LotterySolver.Solve(table, shortest, offered, last && !stop, Pacing.SettlingTime(state, last && !stop));
            List<RoundPlan> lottery = [.. solved.Lottery.Select(share => share.Plan.Routes.ToRoundPlan(share.Probability))];
            state = state with { Game = offered = new(lottery, LinkChance.ListOf(solved.Attack), solved.LossPerMetre) };
            settlement =
                settlement with { Plans = lottery, WorstCaseLoss = solved.WorstCaseLoss, LossFloor = floor, Attack = state.Game.Attack };
        }

        if (day.Network.Policy == Policy.Compromise)
        {
            // Only a lottery's plans may differ in their miss.
            var equals = offered.Plans.Where(plan => best.Waivers == 0 || new PlanRank(day, plan).MissSeconds <= best.MissSeconds);
            var (chosen, front) = CompromiseChoice.Of(table, [best.Plan, .. equals], state.Game.Attack);
            settlement =
                settlement with { Plans = [chosen], WorstCaseLoss = null, LossFloor = null, Attack = state.Game.Attack, Front = front };
        }

        return stop ? new(state, settlement, []) : Order(day, state, settlement, elapsed);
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

        // The earlier lottery stays on offer, so the game's value does not rise from round to round.
        var stillOffered = earlier.Plans.Select(plan => new RoundPlan(plan.Routes));
        return (best, peers.Count == 0 ? earlier : mean with { Plans = [.. mean.Plans, .. stillOffered] });
    }

    private static GameTurn Order(PlanningDay day, GameState state, Settlement? settlement, TimeSpan elapsed)
    {
        if (Pacing.Next(day, state, elapsed.TotalSeconds) is not var (next, order))
        {
            return new(state, settlement, []);
        }

        return new(next, settlement, [.. Enumerable.Range(0, state.Workers).Select(worker => order with { Worker = worker })]);
    }
}
