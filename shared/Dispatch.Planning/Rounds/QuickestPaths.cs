using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Planning.Ambush;

namespace Dispatch.Planning.Rounds;

/// <summary>With a map every leg names a path, so plans that were made without regard to streets are given the quickest.</summary>
internal static class QuickestPaths
{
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

    /// <summary>The same for a finished plan with no lottery, which also gets the three robbers' figures.</summary>
    public static DayPlan AddTo(PlanningDay day, DayPlan plan)
    {
        if (PathMemo.Of(day, thread: 0) is { } memo)
        {
            var paths = new PathList();
            plan = plan with
            {
                Routes = [.. plan.Routes.Select(OnPaths)],
                Front = plan.Front?.Select(point => point with { Routes = [.. point.Routes.Select(OnPaths)] }).ToList(),
                Paths = paths.Paths,
            };

            Route OnPaths(Route route)
            {
                int[] numbers = [.. PlanWalk.Of(day, [route]).Legs.Select(leg => paths.NumberOf(memo.Quickest(leg.Link).Path))];
                RouteStop[] stops = [.. route.Stops.Select((stop, at) => stop with { Path = numbers[at] })];
                return route with { Stops = stops, ReturnPath = numbers[^1] };
            }
        }

        return plan.With(AmbushFigures.Of(day.With(plan.Paths ?? []), plan.Routes, lottery: null));
    }

    /// <summary>The plan with the timetables that the rules rank first, and the quickest paths if the day has a map.</summary>
    public static RoundPlan Add(PlanningDay day, RoundPlan plan, PathList paths)
    {
        var memo = PathMemo.Of(day, thread: 0);
        var timer = new RoundPlanTimer(day);
        return plan with { Times = [.. plan.Routes.Select((places, van) => OnPaths(timer.TimesOf(plan, van), places))] };

        RouteTimes? OnPaths(RouteTimes? times, int[] places)
        {
            var links = places.Prepend(Network.VaultPlace).Zip(places.Append(Network.VaultPlace), (from, to) => new Link(from, to));
            return times is null || memo is null
                ? times
                : times with { Paths = [.. links.Select(link => paths.NumberOf(memo.Quickest(link).Path))] };
        }
    }
}
