namespace Dispatch.Games;

/// <summary>A plan of a lottery, and how often it is drawn.</summary>
public sealed record PlanShare(PlanColumn Plan, double Probability);
