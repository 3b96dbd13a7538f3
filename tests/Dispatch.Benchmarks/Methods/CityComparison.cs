using Dispatch.App.Planning;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Methods.Days;
using Dispatch.Methods.Hybrid;
using Dispatch.Methods.RandomKeys;

namespace Dispatch.Benchmarks;

/// <summary>A whole scenario by each genetic algorithm, beside our policies <c>lottery</c> and <c>shortest</c>.</summary>
internal static class CityComparison
{
    public static IEnumerable<MethodRow> Rows(string name, Scenario scenario, PlanningBudget budget)
    {
        var (lottery, shortest) = (Ours(scenario, Policy.Lottery, budget), Ours(scenario, Policy.Shortest, budget));
        var compromise = Under(scenario, Policy.Compromise);
        var hybrid = CheckedPlans.Of(compromise, HybridGa.Plan(compromise, budget.ByTheClock(), _ => { }, default));
        var keys = CheckedPlans.Of(scenario, RandomKeyGa.Plan(scenario, budget.ByTheClock(), default));
        (string Name, Func<IReadOnlyList<DayPlan>, double> Of)[] measures =
        [
            ("sites unserved, all days", days => days.Sum(day => day.Unserved.Count)),
            ("violations, all days", Violations.Of),
            ("waivers, all days", days => days.Sum(day => day.Waivers.Count)),
            ("kilometres a day", days => days.Average(day => day.Metres) / 1000),
            ("worst-case loss a day", days => days.Average(day => day.WorstCaseLoss ?? day.LossIfKnown ?? 0)),
        ];
        return measures.Select(measure => new MethodRow(
            name, measure.Name, "`hybrid-ga` / `random-key-ga`",
            $"{measure.Of(hybrid):N0} / {measure.Of(keys):N0}", $"{measure.Of(lottery):N0} / {measure.Of(shortest):N0}"));
    }

    public static IReadOnlyList<DayPlan> Ours(Scenario scenario, Policy policy, PlanningBudget budget)
    {
        var asked = Under(scenario, policy);
        var plans = ScenarioPlanner.Plan(asked, budget, new Random(budget.Seed).NextDouble, _ => { }, _ => { }, default);
        return CheckedPlans.Of(asked, plans);
    }

    // The papers know only the link robber, so ours plays that one alone.
    private static Scenario Under(Scenario scenario, Policy policy) =>
        scenario with { Network = scenario.Network with { Policy = policy, Rules = scenario.Network.Rules with { WatchMinutes = 0 } } };
}
