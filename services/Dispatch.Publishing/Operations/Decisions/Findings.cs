using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>What follows from a day's reports and changes. Each finding is whole, and is recorded when it differs from the last.</summary>
internal static class Findings
{
    public static IEnumerable<OperationsEvent> Cash(TripLog log) => log.Cash() is { Returned: not null } cash && cash != log.Counted
        ? [new CashCounted(log.Plan.Vehicle, log.Plan.Number, cash)]
        : [];

    /// <summary>A leg counts once it has been reported, and its length once both of its ends have a time.</summary>
    public static IEnumerable<OperationsEvent> Breaches(PublishedDay day, PlanningDay planningDay, TripLog log)
    {
        var trip = log.Driven(day.Clock);
        var reports = log.ReportsAlong(trip);
        var visits = Trip.VisitsOf(day.Log.Trips.Select(other => other.Driven(day.Clock)));
        var seen = PlanWalk.OfTrips(planningDay, [trip], visits).TripWaivers
            .Where(breach => breach.Waiver.Rule switch
            {
                SecurityRule.VisitGap => reports[breach.Leg + 1]?.Time is not null,
                SecurityRule.KerbWait => reports[breach.Leg + 1]?.Time is not null && reports[breach.Leg]?.Time is not null,
                _ => reports[breach.Leg + 1] is not null,
            });
        Waiver[] broken = [.. seen.Select(breach => breach.Waiver).Where(breach => !breach.IsCoveredBy(day.Plan.Waivers))];
        return broken.SequenceEqual(log.Breaches) ? [] : [new RulesBroken(trip.Vehicle, trip.Number, broken)];
    }

    /// <param name="planningDay">With the history as it is known now.</param>
    public static IEnumerable<OperationsEvent> LateBreaches(PublishedDay day, PlanningDay planningDay)
    {
        // With no visits of the day itself: only what the earlier days bring is asked for.
        var waivers = PlanWalk.OfTrips(planningDay, day.Log.Planned(), Trip.NoVisits).TripWaivers
            .Where(breach => breach.IsAhead && breach.Waiver.Rule switch
            {
                SecurityRule.VisitGap => breach.Trip.Stops[breach.Leg].Consignments.Any(consignment => !consignment.IsEmergency),
                var rule => rule == SecurityRule.LinkRepeat,
            })
            .Select(breach => breach.Waiver);
        Waiver[] broken = [.. waivers.Where(breach => !breach.IsCoveredBy(day.Plan.Waivers))];
        return broken.SequenceEqual(day.Log.LateBreaches) ? [] : [new LateReportFlagged(broken)];
    }

    public static IEnumerable<OperationsEvent> Leftovers(PublishedDay day)
    {
        var left = LeftoverRules.Of(day);
        int revision = day.Log.Leftovers?.Revision ?? day.State.LeftoverRevision;
        return left.SequenceEqual(day.Log.Leftovers?.Demands ?? []) ? [] : [new LeftoversOffered(revision + 1, left)];
    }

    /// <summary>The decision and, if it publishes a plan that leaves sites unserved, the offer of those to the next day.</summary>
    public static Decision AtPublication(VaultBook? book, Decision decision)
    {
        if (decision.Events.OfType<RoutesPublished>().FirstOrDefault() is not { } published || book?.Day(published.Date) is not { } before)
        {
            return decision;
        }

        var day = PublishedDay.Of(decision.Events.OfType<IDayEvent>().Aggregate(before, DayState.Fold))!;
        return Decision.Record([.. decision.Events, .. day.Record(Leftovers(day)).Events]);
    }
}
