using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>The whole day with a change made, and every figure worked out anew.</summary>
/// <param name="NewWaivers">On legs where there is still a choice.</param>
internal sealed record ChangedPlan(DayPlan Plan, IReadOnlyList<Waiver> NewWaivers)
{
    /// <param name="lottery">The one that the day was drawn from, if any.</param>
    public static ChangedPlan Of(
        PublishedDay day, PlanningDay planningDay, IReadOnlyList<Trip> changed, IReadOnlyList<Consignment> unserved,
        Instant asOf, IReadOnlyList<LotteryEntry>? lottery)
    {
        var trips = Trip.Merge(day.Log.Planned(), changed);
        var walk = PlanWalk.OfTrips(planningDay, trips);
        var waivers = day.Waivers();
        var figures = ChangedFigures.Of(planningDay, day.State.Drawn!.Plan.Routes, walk.Legs, lottery);
        var streets = new OpenStreets(planningDay, day.Log.ClosedStreets);
        var plan = new DayPlan(
            day.Date,
            walk.Metres,
            day.Plan.ShortestMetres,
            [.. trips.Where(trip => trip.Stops.Count > 0).Select(trip => trip.ToRoute())],
            [.. unserved.Select(consignment => Explain(day, streets, consignment, asOf))],
            [.. waivers.After(planningDay, changed).Select(miss => miss.Waiver)])
        {
            Travel = day.Plan.Travel,
            Cost = walk.Cost,
            CheapestCost = day.Plan.CheapestCost,
            LossIfKnown = LinkLoss.IfKnown(planningDay.Saw, walk.Legs),
            WorstCaseLoss = lottery is null ? null : figures.LossTo(Robber.Link),
            Paths = planningDay.Paths.Count > 0 ? planningDay.Paths : null,
        };
        return new(plan.With(figures), waivers.NewAfter(planningDay, changed).ConvertAll(miss => miss.Waiver));
    }

    private static Unserved Explain(PublishedDay day, OpenStreets streets, Consignment consignment, Instant asOf)
    {
        if (day.Log.Cancellation is not null)
        {
            return Unserved.Of(consignment.Site, WhyUnserved.RestCancelled());
        }

        if (LeftoverRules.MadeUpFor(day).Contains(consignment))
        {
            return Unserved.Of(consignment.Site, WhyUnserved.MadeUpByEmergency());
        }

        if (streets.CutsOff(consignment.Site))
        {
            return Unserved.Of(consignment.Site, WhyUnserved.StreetClosed());
        }

        var fromTheStart = day.State.Drawn!.Plan.Unserved.FirstOrDefault(left => left.Site == consignment.Site);
        if (fromTheStart is not null && !consignment.IsEmergency)
        {
            return fromTheStart;
        }

        var network = streets.Day.Network;
        var inService = network with { Vehicles = [.. network.Vehicles.Where(van => !day.Log.VansOut.Contains(van.Id))] };
        var demand = consignment.ToDemand();
        var rest = new PlanningDay(inService, day.Date, [demand], History.None, notBefore: asOf + Duration.FromSeconds(Duty.NoticeSeconds));
        return Unserved.Of(consignment.Site, UnservedReasons.UnderWay(rest, demand));
    }
}
