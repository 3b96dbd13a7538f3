using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Streets;
using Dispatch.Planning.Ambush;

namespace Dispatch.Planning.Rounds;

/// <summary>With a map every leg names a path, so plans that were made without regard to streets are given the quickest.</summary>
/// <param name="paths">It gains the paths that the plans name.</param>
internal sealed class QuickestPaths(PlanningDay day, PathList paths)
{
    private readonly PathMemo? _memo = PathMemo.Of(day, thread: 0);

    /// <summary>The settlement itself if the day has no map, or its plans have their paths.</summary>
    public static Settlement AddTo(PlanningDay day, Settlement settlement)
    {
        if (day.Network.Streets is null || settlement.Paths is not null)
        {
            return settlement;
        }

        var paths = new PathList();
        var quickest = new QuickestPaths(day, paths);
        return settlement with
        {
            Plans = [.. settlement.Plans.Select(quickest.Drive)],
            Front = settlement.Front?.Select(quickest.Drive).ToList(),
            Paths = paths.Paths,
        };
    }

    /// <summary>The plan with the timetables that the rules rank first, and the quickest paths if the day has a map.</summary>
    public RoundPlan Drive(RoundPlan plan)
    {
        var timer = new RoundPlanTimer(day);
        return plan with { Times = [.. plan.Routes.Select((places, van) => OnPaths(timer.TimesOf(plan, van), places))] };

        RouteTimes? OnPaths(RouteTimes? times, int[] places) =>
            times is null || _memo is null ? times : times with { Paths = PathsThrough(places) };
    }

    /// <summary>The route with its times as they are. The day must have a map.</summary>
    public Route Drive(Route route)
    {
        int[] numbers = PathsThrough([.. route.Stops.Select(stop => day.Network.PlaceOf(stop.Site)!.Value)]);
        RouteStop[] stops = [.. route.Stops.Select((stop, at) => stop with { Path = numbers[at] })];
        return route with { Stops = stops, ReturnPath = numbers[^1] };
    }

    private int[] PathsThrough(int[] places)
    {
        var links = places.Prepend(Network.VaultPlace).Zip(places.Append(Network.VaultPlace), (from, to) => new Link(from, to));
        return [.. links.Select(link => paths.NumberOf(_memo!.Quickest(link).Path))];
    }
}
