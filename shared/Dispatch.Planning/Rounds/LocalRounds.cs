using System.Diagnostics;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <summary>Plays a day's rounds in this process: the two sides that the services run, with no broker between them.</summary>
internal static class LocalRounds
{
    /// <summary>Once cancelled, it settles on what has been found.</summary>
    public static Settlement Play(PlanningDay day, PlanningBudget budget, CancellationToken cancellation) =>
        Play(day, RobberyGame.Open(day, budget, workers: 1), _ => { }, cancellation).Settlement!;

    /// <summary>The last turn, which always has a settlement.</summary>
    public static GameTurn Play(PlanningDay day, GameTurn turn, Action<GameTurn> settled, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (turn.Orders.Count > 0)
        {
            Proposal[] proposals = [.. turn.Orders.Select(order => RoundPlanner.Propose(day, order, cancellation))];
            turn = RobberyGame.Advance(day, turn.State, proposals, clock.Elapsed, cancellation.IsCancellationRequested);
            settled(turn);
        }

        return turn;
    }
}
