using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;

namespace Dispatch.Domain.Lotteries;

/// <summary>Turns a day's <see cref="RoundPlan"/>s into routes with their times. One thread uses it at a time.</summary>
internal sealed class RoundPlanTimer(PlanningDay day)
{
    private readonly Timetabler _timetabler = new(day);

    public IReadOnlyList<Route> Of(RoundPlan plan)
    {
        List<Route> routes = [];
        for (int van = 0; van < plan.Routes.Count; van++)
        {
            routes.AddRange(TimesOf(plan, van)?.RoutesOf(day, day.Network.Vehicles[van], plan.Routes[van]) ?? []);
        }

        return routes;
    }

    /// <summary>The plan's own, or else those that the rules rank first; null for a van that stays at home.</summary>
    public RouteTimes? TimesOf(RoundPlan plan, int van)
    {
        if (plan.Routes[van].Length == 0)
        {
            return null;
        }

        var vehicle = day.Network.Vehicles[van];
        return plan.Times?[van] ?? _timetabler.TimeDuty(vehicle, plan.Routes[van])
            ?? throw new InvalidOperationException($"The route proposed for {vehicle.Id} cannot be driven within the day's hours.");
    }
}
