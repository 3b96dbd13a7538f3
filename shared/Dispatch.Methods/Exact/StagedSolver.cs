using Dispatch.Domain.Lotteries;
using Dispatch.Methods.Days;
using Dispatch.Pareto.Solving;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>Minimises one aim after another, each from the last solution and without giving up anything on the aims before it.</summary>
internal sealed class StagedSolver(CpModel model, DayModel[] days, PlanningBudget budget)
{
    // Alone, CP-SAT's usual search finds good routes but no bound, and its cutting planes a bound but poor routes. So these three
    // and its neighbourhood search always run side by side, however few cores there are.
    private const string Portfolio = "num_full_subsolvers:3 subsolvers:['max_lp','core','quick_restart_no_lp']";
    private const int LeastWorkers = 4;

    // An aim with no solution is not held, so those after it could be met by leaving every site out.
    private bool _stalled;

    /// <summary>By day; null until a solution is found.</summary>
    public List<TimedRoute>[]? Best { get; private set; }

    public void Suggest(IReadOnlyList<List<TimedRoute>> routesByDay)
    {
        foreach (var (day, routes) in days.Zip(routesByDay))
        {
            var links = LinksOf(routes);
            day.Links.ToList().ForEach(link => model.AddHint(link.Value, links.Contains(link.Key)));
        }
    }

    /// <summary>From here on only the times may change.</summary>
    public void KeepRoutes()
    {
        foreach (var (day, routes) in days.Zip(Best ?? []))
        {
            model.AddBoolAnd(LinksOf(routes).Select(link => day.Links[link]));
        }
    }

    public AimResult Minimise(Aim aim, Cutoff cutoff)
    {
        using var solver = new CpSolver { StringParameters = Parameters(cutoff) };
        using var stopping = cutoff.Stop.Register(solver.StopSearch);
        model.Minimize(aim.Figure);
        var status = _stalled || cutoff.HasPassed ? CpSolverStatus.Unknown : solver.Solve(model);
        if (status is CpSolverStatus.Unknown)
        {
            _stalled = true;
            return new(aim.Name, 0, Proved: false);
        }

        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            // Staying at home always satisfies the model, so this is a fault of ours.
            throw new InvalidOperationException($"CP-SAT found the exact model {status}. {model.Validate()}");
        }

        Best = Array.ConvertAll(days, day => day.Read(solver));
        model.Add(aim.Figure <= solver.Value(aim.Figure));
        var values = solver.Response!.Solution;
        model.Model.SolutionHint = new() { Vars = { Enumerable.Range(0, values.Count) }, Values = { values } };
        return new(aim.Name, Math.Max(0, solver.BestObjectiveBound) / aim.Scale, status == CpSolverStatus.Optimal);
    }

    private static HashSet<Domain.Days.Link> LinksOf(List<TimedRoute> routes) =>
        [.. routes.SelectMany(route => route.Stops.Prepend(0).Zip(route.Stops.Append(0), (from, to) => new Domain.Days.Link(from, to)))];

    private string Parameters(Cutoff cutoff) => string.Join(' ',
        Portfolio,
        $"num_workers:{Math.Max(LeastWorkers, budget.Threads)} random_seed:{budget.Seed & int.MaxValue} catch_sigint_signal:false",
        budget.Seconds is null ? "interleave_search:true" : FormattableString.Invariant($"max_time_in_seconds:{cutoff.SecondsLeft:F4}"),
        budget.Iterations is { } conflicts ? $"max_number_of_conflicts:{conflicts}" : "");
}
