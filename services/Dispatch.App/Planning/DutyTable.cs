using Dispatch.App.Terminal;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;

namespace Dispatch.App.Planning;

/// <summary>How the work of each day is shared: every duty's length and waiting, and what the day costs.</summary>
internal static class DutyTable
{
    // With more, each day has only its extremes.
    private const int MostDutiesListed = 20;

    public static void Write(Screen screen, Scenario scenario, IReadOnlyList<DayPlan> plans)
    {
        var days = plans.Where(plan => plan.Routes.Count > 0).Select(plan => (Plan: plan, Duties: DutiesOf(scenario, plan))).ToList();
        if (days.Count == 0)
        {
            return;
        }

        string[] costs = scenario.Network.HasCosts ? ["Cost"] : [];
        if (days.Sum(day => day.Duties.Count) <= MostDutiesListed)
        {
            screen.Table(
                ["Day", "Van", "Trips", "Duty min", "Waiting min", .. costs],
                days.SelectMany(day => day.Duties.Select(duty => Row(day.Plan, duty, costs.Length))));
        }
        else
        {
            screen.Table(
                ["Day", "Trips", "Shortest duty min", "Longest", "Most waiting", .. costs],
                days.Select(day => Row(day.Plan, day.Duties, costs.Length)));
        }

        foreach (var (plan, duties) in days)
        {
            if (scenario.Network.Rules.UnfairSeconds(DutyFigures.SpreadSeconds(duties)) is >= 60 and var seconds)
            {
                screen.Line($"{plan.Date:uuuu-MM-dd}: the duties differ by {Minutes(seconds)} min more than dutySpreadMinutes allows.");
            }
        }
    }

    private static IReadOnlyList<DutyFigures> DutiesOf(Scenario scenario, DayPlan plan)
    {
        var day = scenario.DayOf(scenario.Days.First(asked => asked.Date == plan.Date), History.None);
        return PlanWalk.Of(day.With(plan.Paths ?? []), plan.Routes).Duties;
    }

    private static string[] Row(DayPlan plan, DutyFigures duty, int costs) =>
    [
        $"{plan.Date:uuuu-MM-dd}", duty.Vehicle, $"{duty.Trips}", Minutes(duty.Seconds), Minutes(duty.WaitSeconds),
        .. Enumerable.Repeat(DayTable.Cash(duty.Cost), costs),
    ];

    private static string[] Row(DayPlan plan, IReadOnlyList<DutyFigures> duties, int costs) =>
    [
        $"{plan.Date:uuuu-MM-dd}", $"{plan.Routes.Count}", Minutes(duties.Min(duty => duty.Seconds)),
        Minutes(duties.Max(duty => duty.Seconds)), Minutes(duties.Max(duty => duty.WaitSeconds)),
        .. Enumerable.Repeat(DayTable.Cash(plan.Cost), costs),
    ];

    private static string Minutes(int seconds) => $"{seconds / 60.0:0}";
}
