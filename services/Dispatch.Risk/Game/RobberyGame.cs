using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Risk;

/// <summary>Risk's side of a day's rounds, under the network's policy.</summary>
public static class RobberyGame
{
    public static GameTurn Open(PlanningDay day, PlanningBudget budget, int workers) =>
        new(new(budget, workers, 1), null, [.. Enumerable.Range(0, workers).Select(worker => new SearchOrder(1, worker, SearchGoal.Shortest, budget))]);

    /// <param name="proposals">The answers to the state's round; those of a lost worker may be missing.</param>
    /// <param name="elapsed">Since the game opened. Any time past the budget ends it.</param>
    public static GameTurn Advance(PlanningDay day, GameState state, IReadOnlyList<Proposal> proposals, TimeSpan elapsed)
    {
        var plan = proposals[0].Shortest with { Probability = 1 };
        return new(state, new(state.Round, Policy.Shortest, PlanWalk.Of(day, new Timetables(day).Of(plan)).Metres, [plan]), []);
    }
}
