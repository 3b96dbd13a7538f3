using Dispatch.Domain.Plans;

namespace Dispatch.Contracts;

/// <summary>All that is needed to plan a day again in other ways. It does not tell which plan was drawn.</summary>
/// <param name="Attack">The day's own robber, if its policy has one.</param>
/// <param name="NeedsFront">The day's plan has no front of its own.</param>
internal sealed record TradeOffBrief(DayBrief Day, IReadOnlyList<AttackEntry> Attack, bool NeedsFront);

/// <summary>The best lottery found within one budget for detours.</summary>
/// <param name="WorstCaseLoss">The link robber's take alone.</param>
/// <param name="LossFloor">The link robber's floor.</param>
internal sealed record DetourPoint(
    double DetourPercent, double MeanMetres, double WorstCaseLoss, double LossFloor, int Plans, double AmbushLoss, double AmbushFloor,
    double? KerbLoss, double? StreetLoss);

/// <param name="Front">Null unless it was asked for.</param>
/// <param name="Attack">The robber that the front is measured against.</param>
internal sealed record TradeOffFindings(
    IReadOnlyList<DetourPoint> Detours, IReadOnlyList<FrontPoint>? Front, IReadOnlyList<AttackEntry> Attack);

/// <summary>Publishing to one Optimization worker, while a reader waits: show what a day's settings cost and buy.</summary>
/// <param name="Study">Holds the blobs of this request.</param>
/// <param name="Brief">The hash of the <see cref="TradeOffBrief"/>.</param>
/// <param name="Seconds">The time that a day's planning gets.</param>
public sealed record TradeOffsRequested(Guid Study, string Brief, double Seconds);

/// <summary>The worker's answer. Nothing in it is published.</summary>
/// <param name="Findings">The hash of the <see cref="TradeOffFindings"/>.</param>
public sealed record TradeOffsStudied(string Findings);
