namespace Dispatch.Domain;

/// <summary>A plan without its times, which follow from the order of its stops.</summary>
/// <param name="Routes">By the vehicle's place in the fleet: the places it visits, none if it stays at home.</param>
/// <param name="Probability">Its share of the lottery that it belongs to.</param>
internal sealed record RoundPlan(IReadOnlyList<int[]> Routes, double Probability = 0);
