using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Pareto.Fronts;
using Dispatch.Planning.Game;

namespace Dispatch.Planning.Fronts;

/// <summary>The policy <c>compromise</c>: the front of (metres, risk) plans against an attack, and its point nearest the ideal.</summary>
internal static class CompromiseChoice
{
    // Risks this close could swap places when a checker adds them up in another order.
    private const double Tolerance = 1e-9;

    public static (RoundPlan Chosen, IReadOnlyList<RoundPlan> Front) Of(
        GameTable table, IEnumerable<RoundPlan> plans, IReadOnlyList<LinkChance> attack)
    {
        var risk = table.RiskAgainst(LinkChance.ByLink(attack));
        var gauge = new RouteGauge(table.Day);
        var points = plans
            .Select(table.ColumnOf)
            .Select(plan => (plan.Routes, Objectives: new[] { plan.Routes.Sum(route => gauge.MetresOf(route)), risk(plan) }));
        var front = Dominance.Front(points, point => point.Objectives, Tolerance);
        var metric = table.Day.Network.CompromiseMetric switch
        {
            CompromiseMetric.L1 => LpMetric.L1,
            CompromiseMetric.L2 => LpMetric.L2,
            _ => LpMetric.LInfinity,
        };
        int nearest = Compromise.Nearest([.. front.Select(point => point.Objectives)], metric);
        return (front[nearest].Routes.ToRoundPlan(1), [.. front.Select(point => point.Routes.ToRoundPlan())]);
    }
}
