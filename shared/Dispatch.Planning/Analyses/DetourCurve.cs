using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.Planning;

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
        var points = new List<DetourPoint>();
        var table = new GameTable(day);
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
}
