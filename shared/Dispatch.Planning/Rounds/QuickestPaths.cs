using System.Runtime.CompilerServices;
using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>With a map every leg names a path, so plans that were made without regard to streets are given the quickest.</summary>
internal static class QuickestPaths
{
    // Only saves time: every round's settlement has much the same links.
    private static readonly ConditionalWeakTable<PlanningDay, PathCatalogue> Catalogues = [];

    /// <summary>The settlement itself if the day has no map, or its plans have their paths.</summary>
    public static Settlement AddTo(PlanningDay day, Settlement settlement)
    {
        if (day.Network.Streets is null || settlement.Paths is not null)
        {
            return settlement;
        }

        var paths = new PathList();
        return settlement with
        {
            Plans = [.. settlement.Plans.Select(plan => Add(day, plan, paths))],
            Front = settlement.Front?.Select(plan => Add(day, plan, paths)).ToList(),
            Paths = paths.Paths,
        };
    }

    /// <summary>The plan with the timetables that the rules rank first, and the quickest paths if the day has a map.</summary>
    public static RoundPlan Add(PlanningDay day, RoundPlan plan, PathList paths)
    {
        var catalogue = day.Network.Streets is { } streets ? Catalogues.GetOrAdd(day, _ => new(day, streets.FinderFor(day.Network))) : null;
        var legs = PlanWalk.Of(day, new Timetables(day).Of(plan)).Legs.ToLookup(leg => leg.Vehicle);
        return plan with { Times = [.. plan.Routes.Select((_, van) => TimesOf([.. legs[day.Network.Vehicles[van].Id]]))] };

        RouteTimes? TimesOf(TimedLeg[] route) => route.Length == 0 ? null : new(
            route[0].Leaves,
            Array.ConvertAll(route, leg => leg.Starts),
            catalogue is null ? null : Array.ConvertAll(route, leg => paths.NumberOf(catalogue.Quickest(leg.Link).Path)));
    }
}
