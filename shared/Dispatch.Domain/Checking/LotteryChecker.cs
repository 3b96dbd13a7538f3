using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;

namespace Dispatch.Domain.Checking;

internal static class LotteryChecker
{
    public static IEnumerable<PlanFault> Check(
        PlanningDay day, DayPlan plan, IReadOnlyList<(double Probability, PlanWalk Walk)> entries, PlanWalk drawn)
    {
        foreach (var (at, (_, walk)) in entries.Index())
        {
            foreach (var fault in walk.Faults)
            {
                yield return fault with { Place = $"lottery[{at}] {fault.Place}" };
            }

            if (!walk.IsPeerOf(drawn))
            {
                yield return new(PlanFaultKind.Lottery, $"lottery[{at}]", WhyFaulty.EntryDiffers());
            }
        }

        if (entries.Any(entry => !(entry.Probability > 0)) || !PlanChecker.Agree(entries.Sum(entry => entry.Probability), 1))
        {
            yield return new(PlanFaultKind.Lottery, "lottery", WhyFaulty.LotteryProbabilities());
        }

        if (!entries.Any(entry => TimedLeg.AreAlike(drawn.Legs, entry.Walk.Legs)))
        {
            yield return new(PlanFaultKind.Lottery, "lottery", WhyFaulty.LotteryLacksPlan());
        }

        double meanMetres = entries.Sum(entry => entry.Probability * entry.Walk.Metres);
        double budgetMetres = day.Network.Rules.DetourBudgetMetres(plan.ShortestMetres);
        if (day.Network.HasCosts)
        {
            double meanCost = entries.Sum(entry => entry.Probability * entry.Walk.Cost!.Value);
            double budgetCost = day.Network.Rules.DetourBudgetCost(plan.CheapestCost ?? 0);
            if (meanCost > budgetCost && !PlanChecker.AgreeOnCost(meanCost, budgetCost))
            {
                yield return new(PlanFaultKind.Lottery, "lottery", WhyFaulty.OverCostDetour(meanCost, budgetCost));
            }
        }
        else if (meanMetres > budgetMetres + 1)
        {
            yield return new(PlanFaultKind.Lottery, "lottery", WhyFaulty.OverDetour(meanMetres, budgetMetres));
        }

        double worstCase = LinkLoss.WorstCase(day.Saw, entries.Select(entry => (entry.Probability, entry.Walk.Legs)));
        if (plan.WorstCaseLoss is not { } reported || !PlanChecker.Agree(reported, worstCase))
        {
            yield return new(PlanFaultKind.Figures, "worstCaseLoss", WhyFaulty.WrongWorstCase());
        }

        if (plan.LossFloor is { } floor && floor > worstCase && !PlanChecker.Agree(floor, worstCase))
        {
            yield return new(PlanFaultKind.Figures, "lossFloor", WhyFaulty.FloorTooHigh());
        }
    }
}
