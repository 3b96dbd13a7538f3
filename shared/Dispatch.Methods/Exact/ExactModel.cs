using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Plans;
using Dispatch.Methods.Days;
using Dispatch.Methods.RandomKeys;
using Dispatch.Pareto.Solving;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>Shafiekhani, Rashidi Komijan and Javanshir's model of all days at once, solved by CP-SAT.</summary>
internal static class ExactModel
{
    public const int MostSitesInDay = 20;
    public const int MostVisits = 60;

    // An aim that cannot be proved must leave some time for those after it.
    private const double AimShare = 0.8;
    private const double TimingShare = 0.05;
    private const int StartingGenerations = 5;

    /// <param name="scenario">Within <see cref="MostSitesInDay"/> and <see cref="MostVisits"/>.</param>
    /// <param name="budget">Its seconds are for each day, and are spent together. Its iterations are conflicts, for each aim.</param>
    /// <param name="order">Of the aims.</param>
    /// <param name="cancellation">Settles on the best so far.</param>
    public static ExactResult Plan(Scenario scenario, PlanningBudget budget, ExactOrder order, CancellationToken cancellation)
    {
        RefuseBeyondSize(scenario);
        var cutoff = Cutoff.After(Math.Max(1, scenario.Days.Count) * budget.Seconds ?? double.PositiveInfinity, cancellation);
        var model = new CpModel();
        var days = Array.ConvertAll(DaysInOrder.Apart(scenario), day => new DayModel(model, day));
        var (aims, solver) = (Aims.Of(model, days, scenario, order), new StagedSolver(model, days, budget));

        // The random keys give the solver a start, and the user a plan should time run out before the solver has a better one.
        var start = new KeyEvolution(scenario, budget.Seed).Run(StartingGenerations, cutoff.Share(TimingShare));
        solver.Suggest(start.RoutesByDay);
        var proving = cutoff.Share(1 - TimingShare);
        var results = aims.ConvertAll(aim => solver.Minimise(aim, ReferenceEquals(aim, aims[^1]) ? proving : proving.Share(AimShare)));
        solver.KeepRoutes();
        solver.Minimise(new("waiting", LinearExpr.Sum(days.SelectMany(day => day.Stops.Values).Select(stop => stop.Wait))), cutoff);

        var plans = new[] { solver.Best, start.RoutesByDay }.OfType<IReadOnlyList<List<TimedRoute>>>()
            .Select(routes => DaysInOrder.Drive(scenario, (at, day) => routes[at].ConvertAll(route => route.On(day))))
            .MinBy(found => Standing(scenario, found, order))!;
        return new(plans, results);
    }

    private static (Shortfall, double) Standing(Scenario scenario, List<DayPlan> plans, ExactOrder order) => (
        new(scenario.Days.Zip(plans).SelectMany(day => day.First.Demands
            .Where(demand => day.Second.Unserved.Any(left => left.Site == demand.Site))
            .Select(demand => demand.Priority))),
        order == ExactOrder.Paper ? Math.Round(60 * Violations.Of(plans)) : plans.Sum(day => day.Waivers.Count));

    private static void RefuseBeyondSize(Scenario scenario)
    {
        int visits = scenario.Days.Sum(day => day.Demands.Count);
        int busiest = scenario.Days.Select(day => day.Demands.Count).DefaultIfEmpty().Max();
        if (busiest > MostSitesInDay || visits > MostVisits)
        {
            throw new BadInputException(
                "days",
                $"too large for the exact model, which takes at most {MostSitesInDay} orders a day and {MostVisits} in all; "
                + $"this scenario has {busiest} on its busiest day and {visits} in all. "
                + "Plan fewer sites or days, or use another method.");
        }
    }
}
