using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Analyses;

/// <summary>
/// Plans a day again in other ways, to show what its settings cost and buy. It plays both sides of the game on one thread, and so leaves
/// the other cores to the day being planned.
/// </summary>
internal static class TradeOffStudy
{
    private const double MostSecondsPerGame = 2.5;

    public static TradeOffFindings Run(PlanningDay day, TradeOffBrief brief, double planningSeconds, CancellationToken cancellation)
    {
        var budget = new PlanningBudget(Math.Min(MostSecondsPerGame, planningSeconds / 2));
        var percents = DetourCurve.UsualPercents.Append(day.Network.Rules.DetourPercent);
        var curve = DetourCurve.Trace(day, percents, budget, _ => { }, cancellation);
        if (!brief.NeedsFront)
        {
            return new(curve, Front: null, brief.Attack);
        }

        var compromise = SearchFront(day, brief.Attack, budget, cancellation).Pick(day, draw: 0);
        return new(curve, compromise.Front, compromise.Attack ?? []);
    }

    // Against the day's own robber, where it has one: one who was fitted to other plans would flatter the day's.
    private static Settlement SearchFront(
        PlanningDay day, IReadOnlyList<AttackEntry> attack, PlanningBudget budget, CancellationToken cancellation)
    {
        if (attack.Count == 0)
        {
            return LocalRounds.Play(day.Under(Policy.Compromise), budget, cancellation);
        }

        var shortest = RoundPlanner.Propose(day, new(0, 0, SearchGoal.Shortest, budget), cancellation).Shortest;
        return OneShotGame.FrontAgainst(day, shortest, AttackEntry.ByLink(day.Network, attack), budget, cancellation);
    }
}
