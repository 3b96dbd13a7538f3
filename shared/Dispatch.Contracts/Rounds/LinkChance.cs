namespace Dispatch.Contracts;

/// <summary>How often the robber chooses the link between two places.</summary>
public readonly record struct LinkChance(int From, int To, double Probability);
