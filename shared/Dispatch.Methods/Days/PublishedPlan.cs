using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Streets;
using Dispatch.Planning.Rounds;

namespace Dispatch.Methods.Days;

/// <summary>The papers' methods know neither paths nor watches, so their plans are completed to compare with Dispatch's own.</summary>
internal static class PublishedPlan
{
    /// <summary>The plan on the quickest paths, if the day has a map, and with the three robbers' figures.</summary>
    public static DayPlan Completed(PlanningDay day, DayPlan plan)
    {
        var driven = day.Network.Streets is null ? plan : OnQuickestPaths(day, plan);
        return driven.With(AmbushFigures.Of(day.With(driven.Paths ?? []), driven.Routes, lottery: null));
    }

    private static DayPlan OnQuickestPaths(PlanningDay day, DayPlan plan)
    {
        var paths = new PathList();
        var quickest = new QuickestPaths(day, paths);
        return plan with
        {
            Routes = [.. plan.Routes.Select(quickest.Drive)],
            Front = plan.Front?.Select(point => point with { Routes = [.. point.Routes.Select(quickest.Drive)] }).ToList(),
            Paths = paths.Paths,
        };
    }
}
