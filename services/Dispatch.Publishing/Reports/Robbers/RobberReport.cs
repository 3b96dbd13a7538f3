using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Publishing.Reports.Robbers;

/// <summary>A drawn plan's lottery, as a security officer reads it.</summary>
internal sealed record RobberReport(RobbersView Robbers, RiskMap Map)
{
    /// <param name="plan">With its lottery, if it has one.</param>
    public static RobberReport Of(PlanningDay day, DayPlan plan)
    {
        var figures = plan.Robbers ?? [];
        var entries = plan.Lottery ?? [new(1, plan.Routes)];
        double[] probabilities = [.. entries.Select(entry => entry.Probability)];
        List<IReadOnlyList<TimedLeg>> plans = [.. entries.Select(entry => PlanWalk.Of(day, entry.Routes).Legs)];
        var kerbs = plan.KerbLoss is null ? null : new KerbSpots(day, plans);
        var streets = plan.StreetLoss is null ? null : new NamedStreets(day, new(day, plans));
        var robbers = new RobbersView(
            [.. figures.Select(ViewOf)],
            streets is null ? [] : ChokePoints.Of(day, plan, streets, probabilities),
            kerbs is null || !day.Network.PlaysAmbush ? [] : NarrowSites.Of(day, kerbs, probabilities),
            plan.Guarded is null ? null : Named(plan.Guarded),
            plan.AmbushFloor());
        return new(robbers, RiskMaps.Of(day, plan, kerbs, streets, probabilities));

        RobberView ViewOf(RobberFigures robber)
        {
            // Two pieces of one street in one watch would read as the same row twice.
            var targets = robber.Targets.Select(Named)
                .DistinctBy(target => target.Street is null ? target : new(Take: 0, Street: target.Street, Watch: target.Watch));
            return new(robber.Robber, robber.Weight, robber.Loss, robber.LossIfKnown, [.. targets], robber.Floor);
        }

        NamedTarget Named(RobberTarget target) => target is { Lat: not null } && streets is not null
            ? streets.Name(target)
            : new(target.Take, target.Site, target.From, target.To, Watch: target.Watch);
    }
}
