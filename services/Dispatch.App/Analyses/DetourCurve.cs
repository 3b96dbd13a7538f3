using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Formats.Charts;
using Dispatch.Planning;
using Dispatch.Risk;

namespace Dispatch.App;

internal sealed record DetourPoint(double DetourPercent, double MeanMetres, double WorstCaseLoss, double LossFloor, int Plans);

/// <summary>The price of unpredictability: a day's worst-case loss at each budget for detours.</summary>
internal static class DetourCurve
{
    public static IReadOnlyList<double> UsualPercents { get; } = [0, 2, 5, 10, 20, 40];

    /// <summary>
    /// Each game plays on from the one before, whose lottery its larger budget still allows. Cancelling ends the curve early.
    /// </summary>
    public static List<DetourPoint> Trace(
        PlanningDay day, IEnumerable<double> percents, PlanningBudget budget, Action<string> report, CancellationToken cancellation)
    {
        var (points, table) = (new List<DetourPoint>(), new GameTable(day));
        var shortestDay = day.Under(Policy.Shortest);
        var turn = LocalRounds.Play(shortestDay, RobberyGame.Open(shortestDay, budget, workers: 1), _ => { }, cancellation);
        foreach (double percent in percents.Distinct().Order().TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var allowed = day.Under(Policy.Lottery, day.Network.Rules with { DetourPercent = percent });
            turn = LocalRounds.Play(allowed, RobberyGame.Reopen(allowed, turn.State), _ => { }, cancellation);
            var settled = turn.Settlement!;
            double metres = settled.Plans.Sum(plan => plan.Probability * table.ColumnOf(plan).Metres);
            points.Add(new(percent, metres, settled.WorstCaseLoss!.Value, settled.LossFloor!.Value, settled.Plans.Count));
            report($"detour {percent}%: worst-case loss {settled.WorstCaseLoss:N0}");
        }

        return points;
    }

    public static Chart ChartOf(PlanningDay day, IReadOnlyList<DetourPoint> points) => new(
        $"The price of unpredictability, {day.Date:uuuu-MM-dd}",
        new("Detour allowed", "%"),
        new("Worst-case loss") { FromZero = true },
        [
            new("Lottery", [.. points.Select(point => new ChartPoint(point.DetourPercent, point.WorstCaseLoss))]),
            new("Proven floor", [.. points.Select(point => new ChartPoint(point.DetourPercent, point.LossFloor))], SeriesStyle.Dashed),
        ]);
}
