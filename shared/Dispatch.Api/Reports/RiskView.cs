using Dispatch.Domain.Risk;

namespace Dispatch.Api.Reports;

/// <param name="Plans">How many the day's plan was drawn from.</param>
internal sealed record RiskView(
    int Plans, IReadOnlyList<LegRisk> Legs, IReadOnlyList<ClosedLink> ClosedLinks, IReadOnlyList<Target> Targets,
    IReadOnlyList<CriterionWarning> Warnings);

/// <param name="Success">The chance that a robbery here succeeds.</param>
internal sealed record LegRisk(string Vehicle, int Trip, string From, string To, decimal Cash, double Success);

internal sealed record ClosedLink(string From, string To);

/// <param name="Probability">How often the best robber chooses it; null under a policy that plays no game.</param>
/// <param name="Use">The chance that the draw sends a van along it.</param>
/// <param name="Loss">What a robber who waits there expects to take.</param>
internal sealed record Target(
    string From, string To, double? Probability, double Use, double Success, double Loss, IReadOnlyList<CriterionShare> Why);
