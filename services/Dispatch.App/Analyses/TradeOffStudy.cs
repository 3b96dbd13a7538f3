using Dispatch.Api;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Optimization;
using Dispatch.Planning;

namespace Dispatch.App;

/// <summary>Both sides of the game in this process, on one thread, so that it leaves the other cores to the day being planned.</summary>
internal sealed class TradeOffStudy(TimeSpan planningBudget) : ITradeOffStudy
{
    private const double MostSecondsPerGame = 2.5;

    public TradeOffs Study(PlanningDay day, DayPlan drawn, CancellationToken cancellation)
    {
        var budget = new PlanningBudget(Math.Min(MostSecondsPerGame, planningBudget.TotalSeconds / 2));
        var percents = DetourCurve.UsualPercents.Append(day.Network.Rules.DetourPercent);
        var curve = DetourCurve.Trace(day, percents, budget, _ => { }, cancellation);
        var fronted = drawn.Front is null ? WithFront(day, drawn, budget, cancellation) : drawn;
        return new(
            [.. curve.Select(point => new DetourLoss(point.DetourPercent, point.WorstCaseLoss, point.LossFloor))],
            [.. (fronted.Front ?? []).Select(point => new MetresAndRisk(point.Metres, point.Risk))],
            new(drawn.Metres, Loss.Risk(day.Saw, AttackOf(day, fronted), PlanWalk.Of(day, drawn.Routes).Legs)));
    }

    // Against the day's own robber, where it has one: one who was fitted to other plans would flatter the day's.
    private static DayPlan WithFront(PlanningDay day, DayPlan drawn, PlanningBudget budget, CancellationToken cancellation)
    {
        if (drawn.Attack is not [_, ..])
        {
            return LocalRounds.Play(day.Under(Policy.Compromise), budget, cancellation).Pick(day, draw: 0);
        }

        var shortest = RoundPlanner.Propose(day, new(0, 0, SearchGoal.Shortest, budget), cancellation).Shortest;
        return OneShotGame.FrontAgainst(day, shortest, AttackOf(day, drawn), budget, cancellation).Pick(day, draw: 0);
    }

    private static Dictionary<Link, double> AttackOf(PlanningDay day, DayPlan plan) => (plan.Attack ?? []).ToDictionary(
        link => new Link(day.Network.PlaceOf(link.From)!.Value, day.Network.PlaceOf(link.To)!.Value), link => link.Probability);
}
