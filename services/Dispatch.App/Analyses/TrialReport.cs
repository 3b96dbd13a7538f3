using Dispatch.App.Terminal;
using Dispatch.Formats.Charts;
using Dispatch.Machines.Trials;

namespace Dispatch.App.Analyses;

/// <param name="FromThePast">Null if the withdrawals do not go back far enough.</param>
internal sealed record TrialReport(TrialResult Proposed, TrialResult BestWeekly, TrialResult? FromThePast)
{
    private IEnumerable<(string Name, TrialResult Result)> Ways =>
    [
        ("Proposed orders", Proposed),
        ("Best weekly, with hindsight", BestWeekly),
        .. FromThePast is null ? [] : new[] { ("Best weekly of the time before", FromThePast) },
    ];

    public void Show(Screen screen)
    {
        screen.Table(
            ["Ordering", "Visits", "Idle cash", "Dry days", "Visits' cost", "Interest", "Dry days' cost", "Cost", "Day guessed"],
            Ways.Select(way => Row(way.Name, way.Result)));
        screen.Line("Idle cash is what all machines hold on a mean night. The last column is how often a watcher who has seen every "
            + "earlier filling names the day of the next.");
        if (BestWeekly.Cost > 0)
        {
            double saved = 1 - (Proposed.Cost / BestWeekly.Cost);
            screen.Line($"Proposed orders cost {Math.Abs(saved):0.0%} {(saved >= 0 ? "less" : "more")} than each machine's best weekly "
                + $"schedule. Dry days: {Proposed.DryDays} against {BestWeekly.DryDays}.");
        }
    }

    public Chart ToChart() => new(
        "What filling the machines cost",
        new("Day of the trial"),
        new("Cost so far") { FromZero = true },
        [.. Ways.Select(way => new ChartSeries(way.Name, [.. SoFar(way.Result)], SeriesStyle.Line))]);

    private static string[] Row(string name, TrialResult result) =>
    [
        name, $"{result.Visits:N0}", $"{result.IdleCash:N0}", $"{result.DryDays:N0}", $"{result.VisitCost:N0}", $"{result.Interest:N0}",
        $"{result.DryCost:N0}", $"{result.Cost:N0}", result.Guessed is { } share ? $"{share:0%}" : "-",
    ];

    private static IEnumerable<ChartPoint> SoFar(TrialResult result)
    {
        double total = 0;
        foreach (var (day, cost) in result.CostByDay.Index())
        {
            total += cost;
            yield return new(day + 1, total);
        }
    }
}
