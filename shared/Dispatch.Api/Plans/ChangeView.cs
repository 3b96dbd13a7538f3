using Dispatch.Domain.Plans;

namespace Dispatch.Api.Plans;

/// <summary>What made this version of a published day, and whose routes it changes.</summary>
/// <param name="Before">The figures of the version in force, while the change awaits approval.</param>
/// <param name="Replaces">Those vehicles' routes in that version.</param>
internal sealed record ChangeView(
    ChangeKind Kind, string Reason, string By, IReadOnlyList<string> Vehicles, PlanFigures? Before = null,
    IReadOnlyList<Route>? Replaces = null)
{
    /// <summary>The sites that it pins, while it awaits approval.</summary>
    public IReadOnlyList<string>? Pins { get; init; }

    /// <summary>The sites whose pins it removes, while it awaits approval.</summary>
    public IReadOnlyList<string>? Unpins { get; init; }
}

internal enum ChangeKind
{
    Replan,
    Override,
}

internal sealed record PlanFigures(
    long Metres, IReadOnlyList<Waiver> Waivers, double? WorstCaseLoss, double? LossIfKnown, double? AmbushLoss = null,
    double? KerbLoss = null, double? StreetLoss = null, double? AmbushLossIfKnown = null, double? Cost = null)
{
    public static PlanFigures Of(DayPlan plan) => new(
        plan.Metres, plan.Waivers, plan.WorstCaseLoss, plan.LossIfKnown, plan.AmbushLoss, plan.KerbLoss, plan.StreetLoss,
        plan.AmbushLossIfKnown, plan.Cost);
}
