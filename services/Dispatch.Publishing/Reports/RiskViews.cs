using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;

namespace Dispatch.Publishing.Reports;

internal static class RiskViews
{
    private const int MostTargets = 20;

    public static RiskView Of(PlanningDay day, DayPlan plan, IReadOnlyList<Trip> trips)
    {
        var network = day.Network;
        var lottery = (plan.Lottery ?? [new(1, plan.Routes)])
            .Select(entry => (entry.Probability, PlanWalk.Of(day, entry.Routes).Legs)).ToList();
        var use = lottery.SelectMany(entry => entry.Legs.Select(leg => (leg.Link, entry.Probability)).Distinct())
            .ToLookup(driven => driven.Link, driven => driven.Probability);
        var attack = plan.Lottery is null ? null : plan.Attack?.ToDictionary(link => (link.From, link.To), link => link.Probability);
        var targets =
            from exposed in LinkLoss.Exposure(day.Saw, lottery)
            let ends = (From: network.IdAt(exposed.Key.From), To: network.IdAt(exposed.Key.To))
            let probability = attack?.GetValueOrDefault(ends)
            where exposed.Value > 0 && probability != 0
            orderby probability descending, exposed.Value descending
            select new Target(
                ends.From, ends.To, probability, use[exposed.Key].Sum(), day.Saw.Success(exposed.Key), exposed.Value,
                SawReport.Explain(network, day.Saw, exposed.Key));
        return new(
            lottery.Count,
            [
                .. trips.SelectMany(trip => PlanWalk.OfTrips(day, [trip]).Legs, (trip, leg) => new LegRisk(
                    trip.Vehicle, trip.Number, network.IdAt(leg.Link.From), network.IdAt(leg.Link.To),
                    leg.Cash, day.Saw.Success(leg.Link))),
            ],
            [.. day.ClosedLinks.Select(link => new ClosedLink(network.IdAt(link.From), network.IdAt(link.To)))],
            [.. targets.Take(MostTargets)],
            SawReport.Warnings(network));
    }
}
