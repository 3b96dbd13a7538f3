using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Formats.Plans;

/// <param name="Plan">With its metres and costs filled in; null when the plan file lacks the day.</param>
internal sealed record CheckedDay(LocalDate Date, DayPlan? Plan, IReadOnlyList<PlanFault> Faults);

/// <summary>Checks a plan file's days in order, each against the history that those before it make.</summary>
internal static class PlanFileChecker
{
    public static IEnumerable<CheckedDay> Check(Scenario scenario, IReadOnlyList<DayPlan> plans)
    {
        var (network, history) = (scenario.Network, scenario.OpeningHistory());
        var left = plans.ToDictionary(plan => plan.Date);
        foreach (var asked in scenario.Days)
        {
            var date = asked.Date;
            if (!left.Remove(date, out var plan))
            {
                yield return new(date, null, [new(PlanFaultKind.Coverage, "date", WhyFaulty.DayNotPlanned())]);
                continue;
            }

            var day = scenario.DayOf(asked, history).With(plan.Paths ?? []);
            var walk = PlanWalk.Of(day, plan.Routes);
            long metres = plan.Metres == PlanFile.UnstatedMetres ? walk.Metres : plan.Metres;
            plan = plan with
            {
                Metres = metres,
                ShortestMetres = plan.ShortestMetres == PlanFile.UnstatedMetres ? metres : plan.ShortestMetres,
                Cost = plan.Cost ?? walk.Cost,
                CheapestCost = plan.CheapestCost ?? plan.Cost ?? walk.Cost,
            };
            yield return new(date, plan, PlanChecker.Check(day, plan));
            history = history.After(network.Vault.Id, plan.Routes);
        }

        foreach (var date in left.Keys.Order())
        {
            yield return new(date, null, [new(PlanFaultKind.Coverage, "date", WhyFaulty.DayNotInScenario())]);
        }
    }
}
