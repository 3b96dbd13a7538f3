using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Analyses;

/// <summary>The price of unpredictability: a day's ambush loss at each budget for detours.</summary>
internal static class DetourCurve
{
    public static IReadOnlyList<double> UsualPercents { get; } = [0, 2, 5, 10, 20, 40];

    /// <summary>All the games share one shortest plan. Cancelling ends the curve early.</summary>
    public static List<DetourPoint> Trace(
        PlanningDay day, IEnumerable<double> percents, PlanningBudget budget, Action<string> report, CancellationToken cancellation)
    {
        var points = new List<DetourPoint>();
        var shortestDay = day.Under(Policy.Shortest);
        var state = LocalRounds.Play(shortestDay, RobberyGame.Open(shortestDay, budget, workers: 1), _ => { }, cancellation).State;
        foreach (double percent in percents.Distinct().Order().TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var allowed = day.Under(Policy.Lottery, day.Network.Rules with { DetourPercent = percent });

            // The link game adds to its pool, so it gains from the last one. The ambush game would have to redo every plan of it.
            var start = allowed.Network.PlaysAmbush ? state with { Game = Strategies.None } : state;
            var turn = LocalRounds.Play(allowed, RobberyGame.Reopen(allowed, start), _ => { }, cancellation);
            state = turn.State;
            var point = PointOf(allowed, turn.Settlement!);

            // A larger budget still allows the lottery of a smaller one.
            points.Add(points is [.., var last] && last.AmbushLoss < point.AmbushLoss ? last with { DetourPercent = percent } : point);
            report($"detour {percent}%: ambush loss {points[^1].AmbushLoss:N0}");
        }

        return points;
    }

    private static DetourPoint PointOf(PlanningDay day, Settlement settled)
    {
        var plan = settled.Pick(day, draw: 0);
        var withPaths = day.With(plan.Paths ?? []);
        double metres = plan.Lottery!.Sum(entry => entry.Probability * PlanWalk.Of(withPaths, entry.Routes).Metres);
        return new(
            day.Network.Rules.DetourPercent, metres, plan.WorstCaseLoss!.Value, plan.LossFloor!.Value, settled.Plans.Count,
            plan.AmbushLoss!.Value, plan.AmbushFloor() ?? 0, plan.KerbLoss, plan.StreetLoss);
    }
}
