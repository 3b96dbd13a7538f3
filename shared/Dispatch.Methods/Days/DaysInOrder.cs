using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;

namespace Dispatch.Methods.Days;

internal static class DaysInOrder
{
    /// <summary>Each day's plan, made against the history of the plans before it.</summary>
    public static List<DayPlan> Plan(Scenario scenario, Func<int, PlanningDay, DayPlan> plan)
    {
        var (plans, history) = (new List<DayPlan>(), scenario.OpeningHistory());
        foreach (var day in scenario.Days)
        {
            plans.Add(plan(plans.Count, scenario.DayOf(day, history)));
            history = history.After(scenario.Network.Vault.Id, plans[^1].Routes);
        }

        return plans;
    }

    /// <summary>The plans that drive these routes, with the waivers that they need and the reasons for what they leave out.</summary>
    public static List<DayPlan> Drive(Scenario scenario, Func<int, PlanningDay, IReadOnlyList<Route>> routes) => Plan(scenario, (at, day) =>
    {
        var driven = routes(at, day);
        return DayPlan.Of(day, driven, UnservedReasons.Explain(day, driven));
    });

    /// <summary>Every day against the opening history alone, for a method that weighs the days against each other itself.</summary>
    public static PlanningDay[] Apart(Scenario scenario)
    {
        var history = scenario.OpeningHistory();
        return [.. scenario.Days.Select(day => scenario.DayOf(day, history))];
    }

    /// <summary>On how many days in a row each link of this network has been driven.</summary>
    public static Dictionary<Link, int> Streaks(Network network, History history) => history.Links
        .Where(link => network.PlaceOf(link.From) is not null && network.PlaceOf(link.To) is not null)
        .ToDictionary(link => new Link(network.PlaceOf(link.From)!.Value, network.PlaceOf(link.To)!.Value), link => link.Days);
}
