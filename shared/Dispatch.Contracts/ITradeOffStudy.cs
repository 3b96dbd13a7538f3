using Dispatch.Domain;

namespace Dispatch.Contracts;

/// <summary>Plans a day again in other ways, to show what its settings cost and buy. Nothing that it finds is published.</summary>
internal interface ITradeOffStudy
{
    TradeOffs Study(PlanningDay day, DayPlan drawn, CancellationToken cancellation);
}

internal sealed record DetourLoss(double DetourPercent, double WorstCaseLoss, double LossFloor);

internal sealed record MetresAndRisk(long Metres, double Risk);

/// <param name="Chosen">The day's own plan, against the same robber as the front.</param>
internal sealed record TradeOffs(IReadOnlyList<DetourLoss> Detours, IReadOnlyList<MetresAndRisk> Front, MetresAndRisk Chosen);
