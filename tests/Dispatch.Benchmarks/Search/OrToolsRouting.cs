using Dispatch.Formats.Instances;
using Dispatch.Routing;
using Dispatch.Routing.Problems;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace Dispatch.Benchmarks;

/// <summary>OR-Tools' routing library with guided local search, on matrices so that no callback slows it. It takes no seed.</summary>
internal static class OrToolsRouting
{
    /// <summary>It is given only loads and windows, so on other kinds of instance its answer is refused.</summary>
    public static Solver Solver { get; } = new("OR-Tools routing", trial => Solve(trial.Case.Instance, trial.Case.Rounding, trial.Seconds));

    /// <summary>A day of deliveries and collections in opening hours, with one trip for each van. Null if it finds no plan.</summary>
    public static FleetPlan? Plan(RoutingProblem problem, double seconds)
    {
        int[] places = [0, .. problem.Sites];
        SiteVisit?[] visits = [null, .. problem.Sites.Select(problem.VisitAt)];
        long[][] Matrix(Func<int, int, long> link) =>
            [.. places.Select((_, from) => places.Select((_, to) => link(from, to)).ToArray())];

        using var nodes = new RoutingIndexManager(places.Length, problem.Vans.Length, 0);
        using var model = new RoutingModel(nodes);
        var travel = problem.Travel;
        model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(Matrix((from, to) => travel.Metres(places[from], places[to]))));

        // A van leaves with all its deliveries: it has none left at the end, and its whole load starts at the same figure.
        var deliveries = AddLoad("deliveries", visit => -visit.Deliver);
        var load = AddLoad("load", visit => visit.Collect - visit.Deliver);
        for (int van = 0; van < problem.Vans.Length; van++)
        {
            deliveries.CumulVar(model.End(van)).SetValue(0);
            model.solver().Add(deliveries.CumulVar(model.Start(van)) == load.CumulVar(model.Start(van)));
        }

        var busy = Matrix((from, to) => (visits[from]?.ServiceSeconds ?? 0) + travel.Seconds(places[from], places[to]));
        model.AddDimension(model.RegisterTransitMatrix(busy), problem.Hours.Last, problem.Hours.Last, false, "time");
        var time = model.GetDimensionOrDie("time");
        for (int van = 0; van < problem.Vans.Length; van++)
        {
            time.CumulVar(model.Start(van)).SetMin(problem.Hours.First);
        }

        // With nearly full vans its first plan leaves sites out, so that is allowed, at a price above any plan's metres.
        long unservedMetres = places.Length * (long)places.Max(place => travel.Metres(0, place) + travel.Metres(place, 0));
        for (int node = 1; node < places.Length; node++)
        {
            model.AddDisjunction([nodes.NodeToIndex(node)], unservedMetres);
            var windows = visits[node]!.Windows.Open;
            var start = time.CumulVar(nodes.NodeToIndex(node));
            start.SetRange(windows[0].First, windows[^1].Last);
            for (int at = 1; at < windows.Length; at++)
            {
                start.RemoveInterval(windows[at - 1].Last + 1, windows[at].First - 1);
            }
        }

        return Search(model, nodes, seconds) is { } routes ? [.. routes.Select(route => Array.ConvertAll(route, at => places[at]))] : null;

        RoutingDimension AddLoad(string name, Func<SiteVisit, long> change)
        {
            int changes = model.RegisterUnaryTransitVector([.. visits.Select(visit => visit is null ? 0 : change(visit))]);
            model.AddDimensionWithVehicleCapacity(changes, 0, [.. problem.Vans.Select(van => van.Limit)], false, name);
            return model.GetDimensionOrDie(name);
        }
    }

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

        return string.Join('\n', (Search(model, places, seconds) ?? []).Select(route => $"Route: {string.Join(' ', route)}"));
    }

    private static int[][]? Search(RoutingModel model, RoutingIndexManager nodes, double seconds)
    {
        var settings = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        settings.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion;
        settings.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        settings.TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds));
        var found = model.SolveWithParameters(settings);
        return found is null ? null : [.. Enumerable.Range(0, model.Vehicles()).Select(van => Stops(van).ToArray())];

        IEnumerable<int> Stops(int van)
        {
            for (long at = found.Value(model.NextVar(model.Start(van))); !model.IsEnd(at); at = found.Value(model.NextVar(at)))
            {
                yield return nodes.IndexToNode(at);
            }
        }
    }
}
