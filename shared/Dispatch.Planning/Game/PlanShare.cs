namespace Dispatch.Planning.Game;

/// <summary>A plan of a lottery, and how often it is drawn.</summary>
internal sealed record PlanShare(PlanColumn Plan, double Probability);
