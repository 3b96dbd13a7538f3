using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;

namespace Dispatch.Domain.Checking;

/// <summary>Holds a day's plan or a change to it, whoever made it, against the demands, the limits and history.</summary>
internal static class PlanChecker
{
    public static IReadOnlyList<PlanFault> Check(PlanningDay day, DayPlan plan)
    {
        day = plan.Paths is { } paths ? day.With(paths) : day;
        var walk = PlanWalk.Of(day, plan.Routes);
        var lottery = (plan.Lottery ?? []).Select(entry => (entry.Probability, Walk: PlanWalk.Of(day, entry.Routes))).ToList();
        return
        [
            .. walk.Faults,
            .. CheckCoverage(day, plan, walk),
            .. CheckWaivers(plan, walk),
            .. CheckFigures(day, plan, walk),
            .. lottery.Count > 0 ? LotteryChecker.Check(day, plan, lottery, walk) : [],
            .. AmbushChecker.CheckPaths(day, walk.Legs.Concat(lottery.SelectMany(entry => entry.Walk.Legs))),
            .. AmbushChecker.CheckLosses(day, plan, walk, lottery),
            .. plan.Front is { Count: > 0 } front ? FrontChecker.Check(day, plan.Attack ?? [], front) : [],
        ];
    }

    /// <param name="changed">The trips that are new, different or called off. The others go on as they stand.</param>
    /// <param name="unserved">The consignments that the changed day leaves out.</param>
    public static IReadOnlyList<PlanFault> CheckChange(
        PlanningDay day, Situation situation, IReadOnlyList<Trip> changed, IReadOnlyList<Consignment> unserved)
    {
        List<PlanFault> misnamed = [.. changed.SelectMany(trip => UnderWayChecks.Names(day, changed, trip))];
        if (misnamed.Count > 0)
        {
            return misnamed;
        }

        var trips = Trip.Merge(situation.Trips, changed);
        return
        [
            .. changed.SelectMany(trip => UnderWayChecks.Past(day, situation, trip)),
            .. PlanWalk.OfTrips(day, changed, wholeDay: trips).Faults,
            .. trips.SelectMany(trip => UnderWayChecks.Incidents(day, situation, trip)),
            .. UnderWayChecks.Streets(day, situation, changed),
            .. CheckCoverage(situation, trips, unserved),
        ];
    }

    /// <summary>Figures pass through text and a linear programme, so they agree only to so many digits.</summary>
    internal static bool Agree(double reported, double recomputed) =>
        Math.Abs(reported - recomputed) <= 1e-4 * Math.Max(1, Math.Max(Math.Abs(reported), Math.Abs(recomputed)));

    /// <summary>Costs are stated to the cent.</summary>
    internal static bool AgreeOnCost(double reported, double recomputed) =>
        Math.Abs(reported - recomputed) <= 0.05 || Agree(reported, recomputed);

    private static IEnumerable<PlanFault> CheckCoverage(PlanningDay day, DayPlan plan, PlanWalk walk)
    {
        var left = day.Demands.Select(demand => demand.Site).Where(site => !walk.Served.Contains(site)).ToHashSet();
        foreach (var unserved in plan.Unserved)
        {
            if (!left.Remove(unserved.Site))
            {
                yield return new(PlanFaultKind.Coverage, unserved.Site, WhyFaulty.WronglyUnserved());
            }
            else if (string.IsNullOrWhiteSpace(unserved.Reason))
            {
                yield return new(PlanFaultKind.Coverage, unserved.Site, WhyFaulty.UnservedWithoutReason());
            }
        }

        foreach (string site in left)
        {
            yield return Forgotten(site);
        }
    }

    private static IEnumerable<PlanFault> CheckCoverage(Situation situation, IReadOnlyList<Trip> trips, IReadOnlyList<Consignment> unserved)
    {
        var byReported = trips.SelectMany(trip => trip.Stops).ToLookup(stop => stop.Reported, stop => stop.Consignments);
        var left = situation.Consignments.Except(byReported[true].SelectMany(consignments => consignments)).ToHashSet();
        foreach (var consignment in byReported[false].SelectMany(consignments => consignments).Concat(unserved))
        {
            if (!left.Remove(consignment))
            {
                yield return new(PlanFaultKind.Coverage, consignment.Site, WhyFaulty.PlannedTwice());
            }
        }

        foreach (var consignment in left)
        {
            yield return Forgotten(consignment.Site);
        }
    }

    private static PlanFault Forgotten(string site) =>
        new(PlanFaultKind.Coverage, site, WhyFaulty.DemandIgnored());

    private static IEnumerable<PlanFault> CheckWaivers(DayPlan plan, PlanWalk walk)
    {
        // A hand-made waiver may give only its rule; it then stands for any one breach that no fuller waiver names.
        var needed = walk.Waivers.ToList();
        foreach (var listed in plan.Waivers.OrderBy(waiver => waiver.To is null))
        {
            int at = needed.FindIndex(breach => breach.Rule == listed.Rule && (listed.To ?? breach.To) == breach.To
                && (listed.From ?? breach.From) == breach.From && (listed.Vehicle ?? breach.Vehicle) == breach.Vehicle);
            if (at < 0)
            {
                yield return new(PlanFaultKind.Waivers, "waivers", WhyFaulty.NeedlessWaiver(listed.Rule));
            }
            else
            {
                needed.RemoveAt(at);
            }
        }

        foreach (var breach in needed)
        {
            var cause = breach.Rule == SecurityRule.LinkRepeat
                ? WhyFaulty.Unwaived(breach.Rule, breach.From, breach.To)
                : WhyFaulty.UnwaivedMiss(breach.Rule, breach.MissMinutes, breach.From, breach.To);
            yield return new(PlanFaultKind.Waivers, breach.Vehicle!, cause);
        }
    }

    private static IEnumerable<PlanFault> CheckFigures(PlanningDay day, DayPlan plan, PlanWalk walk)
    {
        if (plan.Date != day.Date)
        {
            yield return new(PlanFaultKind.Figures, "date", WhyFaulty.WrongDate(plan.Date, day.Date));
        }

        if (plan.Metres != walk.Metres)
        {
            yield return new(PlanFaultKind.Figures, "metres", WhyFaulty.WrongMetres(plan.Metres, walk.Metres));
        }

        if (plan.Cost is { } cost && !AgreeOnCost(cost, walk.Cost ?? 0))
        {
            yield return new(PlanFaultKind.Figures, "cost", WhyFaulty.WrongCost());
        }

        if (plan.LossIfKnown is { } loss && !Agree(loss, LinkLoss.IfKnown(day.Saw, walk.Legs)))
        {
            yield return new(PlanFaultKind.Figures, "lossIfKnown", WhyFaulty.WrongLoss());
        }
    }
}
