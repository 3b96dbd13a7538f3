using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Risk;

namespace Dispatch.Planning.Rounds;

/// <summary>All that any copy of Risk needs, beside the day, to go on with a game.</summary>
/// <param name="Round">The round whose orders are out, from 1.</param>
internal sealed record GameState(PlanningBudget Budget, int Workers, int Round)
{
    public SearchGoal Goal { get; init; }

    /// <summary>The share of the budget that is spent once this round is in.</summary>
    public double Spent { get; init; }

    /// <summary>When, on the game's clock, the answers would be in if sending and settling took no time.</summary>
    public double DueSeconds { get; init; }

    public RoundPlan? Shortest { get; init; }

    /// <summary>They hold for all the peers of <see cref="Shortest"/>, so a game works them out once.</summary>
    public RobberFloors? Floors { get; init; }

    public Strategies Game { get; init; } = Strategies.None;
}
