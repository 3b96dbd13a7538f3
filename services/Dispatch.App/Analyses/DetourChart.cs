using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Formats.Charts;

namespace Dispatch.App.Analyses;

internal static class DetourChart
{
    public static Chart Of(PlanningDay day, IReadOnlyList<DetourPoint> points) => new(
        $"The price of unpredictability, {day.Date:uuuu-MM-dd}",
        new("Detour allowed", "%"),
        new("Ambush loss") { FromZero = true },
        [
            new("Lottery", [.. points.Select(point => new ChartPoint(point.DetourPercent, point.AmbushLoss))]),
            new("Proven floor", [.. points.Select(point => new ChartPoint(point.DetourPercent, point.AmbushFloor))], SeriesStyle.Dashed),
        ]);
}
