namespace Dispatch.Api;

/// <param name="Chosen">The day's own plan, against the same robber as the front.</param>
internal sealed record TradeOffs(IReadOnlyList<DetourLoss> Detours, IReadOnlyList<MetresAndRisk> Front, MetresAndRisk Chosen);

internal sealed record DetourLoss(double DetourPercent, double WorstCaseLoss, double LossFloor);

internal sealed record MetresAndRisk(long Metres, double Risk);
