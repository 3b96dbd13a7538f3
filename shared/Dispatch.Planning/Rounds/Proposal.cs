using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <summary>A worker's answer to a <see cref="SearchOrder"/>.</summary>
/// <param name="Shortest">The best plan by the ranking that the worker knows.</param>
/// <param name="Game">
/// Its plans, each serving the same sites as <paramref name="Shortest"/> with as many waivers, and its own guess at the strategies.
/// </param>
internal sealed record Proposal(int Round, int Worker, RoundPlan Shortest, Strategies Game);
