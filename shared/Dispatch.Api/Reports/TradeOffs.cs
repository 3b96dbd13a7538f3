namespace Dispatch.Api.Reports;

/// <param name="Chosen">The day's own plan, against the same robber as the front.</param>
internal sealed record TradeOffs(IReadOnlyList<DetourLoss> Detours, IReadOnlyList<MetresAndRisk> Front, MetresAndRisk Chosen);

/// <param name="WorstCaseLoss">With <paramref name="LossFloor"/>, the link robber's figures alone.</param>
internal sealed record DetourLoss(double DetourPercent, double WorstCaseLoss, double LossFloor, double AmbushLoss, double AmbushFloor);

internal sealed record MetresAndRisk(long Metres, double Risk);
