namespace Dispatch.Contracts;

public enum SearchGoal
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
public sealed record SearchOrder(int Round, int Worker, SearchGoal Goal, PlanningBudget Budget)
{
    /// <summary>The best plan so far; null in the first round.</summary>
    public RoundPlan? Shortest { get; init; }

    public IReadOnlyList<RoundPlan> Lottery { get; init; } = [];

    public IReadOnlyList<LinkChance> Attack { get; init; } = [];
}
