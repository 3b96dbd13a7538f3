using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Checking;

/// <summary>How a solver could cheat within every limit: by doing less, overstating the shortest, or inventing paths.</summary>
internal static class SettlementChecker
{
    /// <param name="drawn">The plan that was picked from the settlement, with its lottery.</param>
    public static IEnumerable<PlanFault> Check(PlanningDay day, Settlement settled, DayPlan drawn)
    {
        bool keepsPolicy = settled.Policy == day.Network.Policy && (settled.Policy == Policy.Lottery || settled.Plans.Count == 1);
        if (!keepsPolicy)
        {
            yield return new(PlanFaultKind.Lottery, "policy", WhyFaulty.WrongPolicy());
        }

        // With no map nothing could measure a path, and the detour would be held to the solver's own metres.
        if (day.Network.Streets is null && settled.Paths is { Count: > 0 })
        {
            yield return new(PlanFaultKind.NoRoad, "paths[0]", WhyFaulty.PathNotOnMap());
        }

        foreach (var fault in IdleVans(day, drawn).Concat(Shortest(day, settled, drawn)).Concat(Trips(day, settled)))
        {
            yield return fault;
        }
    }

    /// <summary>A van that is idle in any plan of the lottery counts, so that a refusal does not depend on the draw.</summary>
    public static IEnumerable<PlanFault> IdleVans(PlanningDay day, DayPlan plan)
    {
        if (day.RulesVersion < RulesVersions.IdleVans || plan.Unserved.Count == 0)
        {
            yield break;
        }

        var plans = (plan.Lottery ?? []).Select(entry => entry.Routes).Append(plan.Routes);
        var idle = plans.SelectMany(routes => day.Network.Vehicles.ExceptBy(routes.Select(route => route.Vehicle), van => van.Id))
            .DistinctBy(van => van with { Id = "" }).ToList();
        foreach (string site in plan.Unserved.Select(left => left.Site))
        {
            if (day.DemandOf(site) is not null && idle.Find(van => CouldServeAlone(day, van, day.Network.PlaceOf(site)!.Value)) is { } able)
            {
                yield return new(PlanFaultKind.Coverage, site, WhyFaulty.IdleVanCouldServe(able.Id));
            }
        }
    }

    /// <summary>With waivers if need be: to serve a site ranks above keeping a rule.</summary>
    public static bool CouldServeAlone(PlanningDay day, Vehicle van, int place) =>
        new Timetabler(day).Schedule(van, [place]) is { } route && PlanWalk.Of(day, [route]).Faults.Count == 0;

    // Only the planner is held to a van's number of trips.
    private static IEnumerable<PlanFault> Trips(PlanningDay day, Settlement settled) => settled.Plans
        .SelectMany(plan => plan.Routes.Zip(day.Network.Vehicles, (places, van) => (Reloads: places.Count(Network.VaultPlace), Van: van)))
        .Where(duty => duty.Reloads >= duty.Van.MaxTrips)
        .Select(duty => new PlanFault(PlanFaultKind.Coverage, duty.Van.Id, WhyFaulty.TooManyTrips(duty.Van.MaxTrips)))
        .Distinct();

    private static List<PlanFault> Shortest(PlanningDay day, Settlement settled, DayPlan drawn)
    {
        if (settled.Shortest is null)
        {
            return [new(PlanFaultKind.Figures, "shortestMetres", WhyFaulty.NoShortestPlan())];
        }

        var walk = PlanWalk.Of(day, new RoundPlanTimer(day).Of(settled.Shortest));
        List<PlanFault> faults = [.. walk.Faults.Select(fault => fault with { Place = $"shortest {fault.Place}" })];
        if (walk.Metres != settled.ShortestMetres)
        {
            faults.Add(new(PlanFaultKind.Figures, "shortestMetres", WhyFaulty.WrongMetres(settled.ShortestMetres, walk.Metres)));
        }

        if (!PlanChecker.AgreeOnCost(settled.CheapestCost ?? 0, walk.Cost ?? 0))
        {
            faults.Add(new(PlanFaultKind.Figures, "cheapestCost", WhyFaulty.WrongCost()));
        }

        if (!walk.IsPeerOf(PlanWalk.Of(day.With(drawn.Paths ?? []), drawn.Routes)))
        {
            faults.Add(new(PlanFaultKind.Lottery, "shortest", WhyFaulty.EntryDiffers()));
        }

        return faults;
    }
}
