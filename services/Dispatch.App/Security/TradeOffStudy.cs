using Dispatch.Contracts;
using Dispatch.Domain;

namespace Dispatch.App;

/// <summary>Both sides of the game in this process, on one thread, so that it leaves the other cores to the day being planned.</summary>
internal sealed class TradeOffStudy(TimeSpan planningBudget) : ITradeOffStudy
{
    private const double MostSecondsPerGame = 3;

    public TradeOffs Study(PlanningDay day, DayPlan drawn, CancellationToken cancellation)
    {
        var budget = new PlanningBudget(Math.Min(MostSecondsPerGame, planningBudget.TotalSeconds / 2));
        var curve = DetourCurve.Trace(day, DetourCurve.UsualPercents.Append(day.Network.Rules.DetourPercent), budget, _ => { }, cancellation);
        var fronted = drawn.Front is null ? Compromise(day.Under(Policy.Compromise), budget, cancellation) : drawn;
        var attack = (fronted.Attack ?? []).ToDictionary(
            link => new Link(day.Network.PlaceOf(link.From)!.Value, day.Network.PlaceOf(link.To)!.Value), link => link.Probability);
        return new(
            [.. curve.Select(point => new DetourLoss(point.DetourPercent, point.WorstCaseLoss, point.LossFloor))],
            [.. (fronted.Front ?? []).Select(point => new MetresAndRisk(point.Metres, point.Risk))],
            new(drawn.Metres, Loss.Risk(day.Saw, attack, PlanWalk.Of(day, drawn.Routes).Legs)));
    }

    private static DayPlan Compromise(PlanningDay day, PlanningBudget budget, CancellationToken cancellation) =>
        LocalRounds.Play(day, budget with { Seconds = 2 * budget.Seconds }, cancellation).Pick(day, draw: 0);
}
