using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

internal enum SearchGoal
{
    /// <summary>The best plan by the ranking: sites served, waivers, miss, metres.</summary>
    Shortest,

    /// <summary>Plans that lower the lottery's worst-case loss.</summary>
    Lottery,

    /// <summary>Plans that trade metres for risk against a fixed attack.</summary>
    Front,
}

/// <summary>What Risk asks of one Optimization worker in one round.</summary>
/// <param name="Worker">From 0, among this round's orders.</param>
internal sealed record SearchOrder(int Round, int Worker, SearchGoal Goal, PlanningBudget Budget)
{
    /// <summary>How many workers have an order in this round.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>The best plan so far; null in the first round.</summary>
    public RoundPlan? Shortest { get; init; }

    /// <summary>Where the game stands.</summary>
    public Strategies Game { get; init; } = Strategies.None;

    /// <summary>How much of the lottery's time is spent as this round starts and as it ends, from 0 to 1.</summary>
    public double StartsAt { get; init; }

    public double EndsAt { get; init; } = 1;

    /// <summary>The search ends early once its lottery has had this much work.</summary>
    public int EnoughImprovements { get; init; } = int.MaxValue;
}
