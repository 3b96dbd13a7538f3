using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Scheduling;
using Dispatch.Methods.Days;
using Dispatch.Pareto.Solving;

namespace Dispatch.Methods.RandomKeys;

/// <summary>
/// Shafiekhani, Rashidi Komijan and Javanshir's method: it lowers <see cref="Violations"/> over all days together, and pays no heed to
/// distance. It runs on one thread.
/// </summary>
internal static class RandomKeyGa
{
    /// <summary>Unless a budget's iterations say otherwise.</summary>
    public const int Generations = 250;

    /// <param name="scenario">What to plan.</param>
    /// <param name="budget">Its seconds are for each day, and are spent together.</param>
    /// <param name="cancellation">Settles on the best so far.</param>
    public static IReadOnlyList<DayPlan> Plan(Scenario scenario, PlanningBudget budget, CancellationToken cancellation)
    {
        var cutoff = Cutoff.After(scenario.Days.Count * budget.Seconds ?? double.PositiveInfinity, cancellation);
        var best = new KeyEvolution(scenario, budget.Seed).Run(budget.Iterations ?? Generations, cutoff).RoutesByDay;

        // The paper's model lets a van start later than it could, which keys cannot say. So the routes also get our timetable.
        var asDecoded = DaysInOrder.Drive(scenario, (at, day) => best[at].ConvertAll(route => route.On(day)));
        var timedAnew = DaysInOrder.Drive(scenario, (at, day) => best[at].ConvertAll(
            route => new Timetabler(day).Schedule(day.Network.Vehicles[route.Van], route.Stops) ?? route.On(day)));
        return Violations.Of(timedAnew) <= Violations.Of(asDecoded) ? timedAnew : asDecoded;
    }
}
