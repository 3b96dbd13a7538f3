using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Methods.Tests;

/// <summary>Lists every plan of a tiny day, with the domain's scheduler and checker and nothing of the methods.</summary>
internal static class EveryPlan
{
    public static IEnumerable<DayPlan> Of(PlanningDay day)
    {
        var (vans, scheduler) = (day.Network.Vehicles, new Timetabler(day));
        IEnumerable<int[][]> plans = [[.. vans.Select(_ => Array.Empty<int>())]];
        foreach (int place in day.Demands.Select(demand => day.Network.PlaceOf(demand.Site).Value))
        {
            plans = [.. plans.SelectMany(plan => WithSite(plan, place).Append(plan))];
        }

        return plans
            .Select(plan => plan.Index().Where(van => van.Item.Length > 0)
                .Select(van => scheduler.Schedule(vans[van.Index], van.Item)).ToList())
            .Where(routes => !routes.Contains(null) && PlanWalk.Of(day, routes).Faults.Count == 0)
            .Select(routes => DayPlan.Of(day, routes, []));
    }

    /// <summary>The ranking of plans, for days whose priorities are 0 and 1.</summary>
    public static (int, int, int, double, long) Rank(PlanningDay day, DayPlan plan)
    {
        var served = plan.Routes.SelectMany(route => route.Stops).Select(stop => stop.Site);
        var left = day.Demands.ExceptBy(served, demand => demand.Site).ToList();
        return (left.Count(demand => demand.Priority == 1), left.Count(demand => demand.Priority == 0), plan.Waivers.Count,
            plan.Waivers.Sum(waiver => Math.Round(60 * waiver.MissMinutes)), plan.Metres);
    }

    private static IEnumerable<int[][]> WithSite(int[][] plan, int place) =>
        from van in Enumerable.Range(0, plan.Length)
        from at in Enumerable.Range(0, plan[van].Length + 1)
        select plan.Select((stops, other) => other == van ? [.. stops[..at], place, .. stops[at..]] : stops).ToArray();
}
