using System.Diagnostics;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Planning.Rounds;

namespace Dispatch.App.Planning;

/// <summary>Plans a scenario's days in order, each against the history of those before.</summary>
internal static class ScenarioPlanner
{
    // After Ctrl+C the days not yet begun get a hasty plan each, for as long as a user will wait.
    private const double HastySeconds = 0.2;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <param name="scenario">What to plan.</param>
    /// <param name="budget">For each day.</param>
    /// <param name="draw">Gives a number from [0, 1) for each day.</param>
    /// <param name="report">Hears of each round.</param>
    /// <param name="warn">Hears of each day whose lottery may protect little.</param>
    /// <param name="cancellation">Settles the day in hand on the best so far; the last days may then be missing.</param>
    public static List<DayPlan> Plan(
        Scenario scenario, PlanningBudget budget, Func<double> draw, Action<string> report, Action<string> warn,
        CancellationToken cancellation)
    {
        var plans = new List<DayPlan>();
        var history = scenario.OpeningHistory();
        var hurried = new Stopwatch();
        foreach (var asked in scenario.Days.TakeWhile(_ => hurried.Elapsed < Patience))
        {
            var date = asked.Date;
            var day = scenario.DayOf(asked, history);
            var allowed = budget;
            var stop = cancellation;
            if (cancellation.IsCancellationRequested)
            {
                hurried.Start();
                allowed = budget with { Seconds = Math.Min(HastySeconds, budget.Seconds ?? HastySeconds) };
                stop = CancellationToken.None;
            }

            var last = LocalRounds.Play(
                day, RobberyGame.Open(day, allowed, workers: 1), round => report($"{date:uuuu-MM-dd} {Describe(round)}"), stop);
            plans.Add(last.Settlement!.Pick(day, draw()));
            if (WarningOf(day, last.Settlement) is { } warning)
            {
                warn(warning);
            }

            history = history.After(scenario.Network.Vault.Id, plans[^1].Routes);
        }

        return plans;
    }

    // Against three robbers a round has only the search's own estimate: the exact figure takes as long as a short round.
    // More time cannot mend a lottery that may not stray from the best plan, so that cause comes first.
    private static string? WarningOf(PlanningDay day, Settlement settled) => settled switch
    {
        { Policy: Policy.Lottery } when day.Network.Rules.DetourPercent == 0 && day.Demands.Count > 0 =>
            $"detourPercent is 0, so the lottery of {day.Date:uuuu-MM-dd} holds only the shortest or cheapest plans, and may protect "
            + "little. Raise detourPercent to lower the loss",
        { IsThin: true } =>
            $"the lottery of {day.Date:uuuu-MM-dd} is thin: its search had too little time, so its loss may be several times higher "
            + "than it need be. Give it more --seconds or --iterations, or a processor that is less busy",
        _ => null,
    };

    private static string Describe(GameTurn turn)
    {
        var round = turn.Settlement!;
        return $"round {round.Round}: shortest {round.ShortestMetres / 1000.0:N1} km" + round switch
        {
            { WorstCaseLoss: { } loss, Policy: Policy.Lottery } => $", ambush loss {loss:N0}, plans in the lottery {round.Plans.Count}",
            { Front: { } front } => $", plans on the front {front.Count}",
            { Policy: Policy.Lottery } when turn.State.Game.Loss is { } estimate =>
                $", ambush loss about {estimate:N0}, plans in the lottery {round.Plans.Count}",
            _ => "",
        };
    }
}
