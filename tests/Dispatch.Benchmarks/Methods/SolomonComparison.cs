using Dispatch.App;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Files;
using Dispatch.Methods;
using Dispatch.Optimization;
using Dispatch.Pareto;
using Dispatch.Routing;

namespace Dispatch.Benchmarks;

/// <summary>Ghannadpour and Zandiyeh's Tables 3, 5 and 6, by their method and by ours.</summary>
internal static class SolomonComparison
{
    private const string Method = "`hybrid-ga`";

    public static IEnumerable<MethodRow> Distances(List<(string Name, Instance Instance)> instances, PlanningBudget budget) =>
        ByClass(instances).Select(group => new MethodRow(
            $"Solomon {group.Key}", "mean distance", Method,
            $"{group.Average(instance => Hybrid(instance, budget)):N2}", $"{group.Average(instance => Ours(instance, budget)):N2}"));

    /// <summary>Risk means something only against one attack, so our search is set against the attack of their game.</summary>
    public static IEnumerable<MethodRow> Fronts(string name, Instance instance, PlanningBudget budget)
    {
        var day = SolomonDay.Of(instance, Policy.Compromise);
        var settled = HybridGa.Settle(day, budget.ByTheClock(), default);
        var half = budget with { Seconds = budget.Seconds / 2 };
        var shortest = RoundPlanner.Propose(day, new(0, 0, SearchGoal.Shortest, half), default).Shortest;
        var order = new SearchOrder(1, 0, SearchGoal.Front, half) { Shortest = shortest, Game = new([], settled.Attack!, 0) };
        var (theirs, ours) = (Points(day, settled), Points(day, settled with { Front = RoundPlanner.Propose(day, order, default).Game.Plans }));
        var ranges = ObjectiveRanges.Of([.. theirs, .. ours]);
        yield return new(name, "front against the one-shot attack: hypervolume", Method,
            $"{Hypervolume.Share(theirs, ranges):F3}", $"{Hypervolume.Share(ours, ranges):F3}");
        yield return new(name, "front against the one-shot attack: points", Method, $"{theirs.Length}", $"{ours.Length}");
        yield return new(name, "front against each one's own attack: points", Method,
            $"{theirs.Length}", $"{Points(day, LocalRounds.Play(day, budget, default)).Length}");
    }

    /// <summary>The paper's measure goes from the shortest plan of the front to its least risky.</summary>
    public static IEnumerable<MethodRow> Cuts(List<(string Name, Instance Instance)> instances, PlanningBudget budget)
    {
        var runs = instances.ConvertAll(named =>
        {
            var day = SolomonDay.Of(named.Instance, Policy.Compromise);
            var front = HybridGa.Settle(day, budget.ByTheClock(), default).Pick(day, 0).Front!;
            double lottery = LocalRounds.Play(SolomonDay.Of(named.Instance, Policy.Lottery), budget, default).WorstCaseLoss!.Value;
            var (before, after) = (LossOf(front[0]), LossOf(front[^1]));
            return (Risk: 1 - (front[^1].Risk / front[0].Risk), Loss: 1 - (after / before), Ours: 1 - (lottery / before));

            double LossOf(FrontPoint point) => Loss.IfKnown(day.Saw, PlanWalk.Of(day, point.Routes).Legs);
        });
        return runs.Count == 0 ? [] :
        [
            new($"{runs.Count} Solomon instances", "cut in risk, by the paper's measure", Method, Spread(runs.Select(run => run.Risk)), ""),
            new($"{runs.Count} Solomon instances", "cut in worst-case loss", Method,
                Spread(runs.Select(run => run.Loss)), Spread(runs.Select(run => run.Ours))),
        ];

        static string Spread(IEnumerable<double> cuts) => $"{100 * cuts.Average():F1}% ({100 * cuts.Min():F0} to {100 * cuts.Max():F0})";
    }

    // R108 is of class R1.
    private static IEnumerable<IGrouping<string, Instance>> ByClass(List<(string Name, Instance Instance)> instances) =>
        instances.GroupBy(named => named.Name[..^2], named => named.Instance);

    private static double[][] Points(PlanningDay day, Settlement settled) =>
        [.. Dominance.Front(settled.Pick(day, 0).Front!.Select(point => new[] { point.Metres, point.Risk }), point => point, 1e-9)];

    private static double Hybrid(Instance instance, PlanningBudget budget)
    {
        var routes = HybridGa.Shortest(InstanceProblem.LimitsOf(instance, Rounding.Exact), budget.ByTheClock(), default).Routes;
        return Cost(instance, InstanceProblem.Of(instance, Rounding.Exact).Evaluate(routes));
    }

    private static double Ours(Instance instance, PlanningBudget budget) =>
        Cost(instance, Router.Solve(InstanceProblem.Of(instance, Rounding.Exact), new(budget.Seconds, Seed: budget.Seed)));

    private static double Cost(Instance instance, Solution? solution) => solution is { Unserved.Count: 0 }
        ? instance.Cost(solution.Routes, Rounding.Exact)
        : throw new InvalidOperationException("A solution breaks a limit or leaves a customer out.");
}
