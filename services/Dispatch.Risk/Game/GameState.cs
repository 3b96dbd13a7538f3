using Dispatch.Contracts;

namespace Dispatch.Risk;

/// <summary>All that any copy of Risk needs, beside the day, to go on with a game.</summary>
/// <param name="Round">The round whose orders are out, from 1.</param>
public sealed record GameState(PlanningBudget Budget, int Workers, int Round);
