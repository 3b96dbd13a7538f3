namespace Dispatch.Domain;

internal static class LotteryChecker
{
    public static IEnumerable<PlanFault> Check(PlanningDay day, DayPlan plan, IReadOnlyList<LotteryEntry> lottery, PlanWalk drawn)
    {
        var entries = lottery.Select(entry => (entry.Probability, Walk: PlanWalk.Of(day, entry.Routes))).ToList();
        foreach (var (at, (_, walk)) in entries.Index())
        {
            foreach (var fault in walk.Faults)
            {
                yield return fault with { Place = $"lottery[{at}] {fault.Place}" };
            }

            if (!walk.Served.SetEquals(drawn.Served) || walk.Waivers.Count != drawn.Waivers.Count)
            {
                yield return new(
                    PlanFaultKind.Lottery, $"lottery[{at}]", "differs from the plan in the sites it serves or its number of waivers");
            }
        }

        if (entries.Any(entry => !(entry.Probability > 0)) || !PlanChecker.Agree(entries.Sum(entry => entry.Probability), 1))
        {
            yield return new(PlanFaultKind.Lottery, "lottery", "its probabilities must each be above 0 and add up to 1");
        }

        if (!entries.Any(entry => TimedLeg.AreAlike(drawn.Legs, entry.Walk.Legs)))
        {
            yield return new(PlanFaultKind.Lottery, "lottery", "does not hold the plan's routes");
        }

        double meanMetres = entries.Sum(entry => entry.Probability * entry.Walk.Metres);
        double budgetMetres = day.Network.Rules.DetourBudgetMetres(plan.ShortestMetres);
        if (meanMetres > budgetMetres + 1)
        {
            yield return new(PlanFaultKind.Lottery, "lottery", $"drives {meanMetres:0} m on average; the detour allows {budgetMetres:0} m");
        }

        double worstCase = Loss.WorstCase(day.Saw, entries.Select(entry => (entry.Probability, entry.Walk.Legs)));
        if (plan.WorstCaseLoss is not { } reported || !PlanChecker.Agree(reported, worstCase))
        {
            yield return new(PlanFaultKind.Figures, "worstCaseLoss", "is not what the lottery gives");
        }

        if (plan.LossFloor is { } floor && floor > worstCase && !PlanChecker.Agree(floor, worstCase))
        {
            yield return new(PlanFaultKind.Figures, "lossFloor", "is above the lottery's worst-case loss");
        }
    }
}
