using Dispatch.Formats.Instances;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Dispatch.Benchmarks;

/// <summary>OR-Tools' routing library with guided local search, on matrices so that no callback slows it. It takes no seed.</summary>
internal static class OrToolsRouting
{
    /// <summary>It is given only loads and windows, so on other kinds of instance its answer is refused.</summary>
    public static Solver Solver { get; } = new("OR-Tools routing", trial => Solve(trial.Case.Instance, trial.Case.Rounding, trial.Seconds));

    private static string Solve(Instance instance, Rounding rounding, double seconds)
    {
        double scale = rounding == Rounding.Dimacs ? 10 : 10_000;
        long Up(double figure) => (long)Math.Ceiling((Math.Min(figure, 1e9) * scale) - 1e-7);
        var customers = instance.Customers;
        long[][] Matrix(Func<int, double> before) =>
            [.. customers.Select(
                (_, from) => customers.Select((_, to) => Up(before(from) + instance.Distance(from, to, rounding))).ToArray())];

        using var places = new RoutingIndexManager(customers.Count, instance.Vehicles, 0);
        using var model = new RoutingModel(places);
        model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(Matrix(_ => 0)));
        model.AddDimension(
            model.RegisterUnaryTransitVector([.. customers.Select(customer => customer.Demand)]), 0, instance.Capacity, true, "load");
        model.AddDimension(model.RegisterTransitMatrix(Matrix(from => customers[from].Service)),
            Up(customers[0].Due), Up(customers[0].Due), false, "time");
        var time = model.GetDimensionOrDie("time");
        for (int customer = 1; customer < customers.Count; customer++)
        {
            time.CumulVar(places.NodeToIndex(customer)).SetRange(Up(customers[customer].Ready), Up(customers[customer].Due));
        }

        var settings = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        settings.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion;
        settings.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        settings.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds));
        var found = model.SolveWithParameters(settings);
        return found is null
            ? ""
            : string.Join('\n', Enumerable.Range(0, instance.Vehicles).Select(van => $"Route: {string.Join(' ', Stops(van))}"));

        IEnumerable<int> Stops(int van)
        {
            for (long at = found.Value(model.NextVar(model.Start(van))); !model.IsEnd(at); at = found.Value(model.NextVar(at)))
            {
                yield return places.IndexToNode(at);
            }
        }
    }
}
