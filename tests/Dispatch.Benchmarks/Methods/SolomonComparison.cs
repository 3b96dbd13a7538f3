using Dispatch.App.Solving;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Formats.Instances;
using Dispatch.Methods.Hybrid;
using Dispatch.Pareto.Fronts;
using Dispatch.Planning.Rounds;
using Dispatch.Routing;

namespace Dispatch.Benchmarks;

/// <summary>Ghannadpour and Zandiyeh's Tables 3, 5 and 6, by their method and by ours.</summary>
internal static class SolomonComparison
{
    private const string Method = "`hybrid-ga`";

    // The cuts are a matter of the measure, not of speed, so they go by fixed work and can be repeated exactly.
    private const long FrontSteps = 50_000;
    private const long LotterySteps = 200_000;

    public static IEnumerable<MethodRow> Distances(List<(string Name, Instance Instance)> instances, PlanningBudget budget) =>
        ByClass(instances).Select(group => new MethodRow(
            $"Solomon {group.Key}", "mean distance", Method,
            $"{group.Average(instance => Hybrid(instance, budget)):N2}", $"{group.Average(instance => Ours(instance, budget)):N2}"));

    /// <summary>Risks can be compared only against one attack, so each side is also set against the attack that the other found.</summary>
    public static IEnumerable<MethodRow> Fronts(string name, Instance instance, PlanningBudget budget)
    {
        var day = SolomonDay.Of(instance, Policy.Compromise);
        var (oneShot, ours) = (HybridGa.Settle(day, budget.ByTheClock(), against: null, default), LocalRounds.Play(day, budget, default));
        return
        [
            Row("our game's attack", HybridGa.Settle(day, budget.ByTheClock(), ours.Attack, default), ours),
            Row("the one-shot attack", oneShot, OursAgainst(day, oneShot, budget)),
        ];

        MethodRow Row(string attack, params Settlement[] sides)
        {
            var fronts = Array.ConvertAll(sides, side => Points(day, side));
            var ranges = ObjectiveRanges.Of([.. fronts.SelectMany(front => front)]);
            string[] cells = Array.ConvertAll(fronts, front => $"{Hypervolume.Share(front, ranges):F3} ({front.Length})");
            return new($"Solomon {name}", $"hypervolume (points) against {attack}", Method, cells[0], cells[1]);
        }
    }

    /// <summary>From the shortest plan of their front: to the least risky plan against their attack, and to our lottery.</summary>
    public static IEnumerable<MethodRow> Cuts(List<(string Name, Instance Instance)> instances, PlanningBudget budget)
    {
        foreach (var group in ByClass(instances))
        {
            var (name, cuts) = ($"Solomon {group.Key}", group.Select(instance => Cut(instance, budget)).ToList());
            yield return new(name, "cut in risk, the paper's measure", Method, Spread(cut => cut.Risk), Spread(cut => cut.OurRisk));
            yield return new(name, "cut in worst-case loss", Method, Spread(cut => cut.Loss), Spread(cut => cut.OurLoss));

            string Spread(Func<Cutback, double> share) =>
                $"{100 * cuts.Average(share):F1}% ({100 * cuts.Min(share):F0} to {100 * cuts.Max(share):F0})";
        }
    }

    private static Cutback Cut(Instance instance, PlanningBudget budget)
    {
        var day = SolomonDay.Of(instance, Policy.Compromise);
        var oneShot = HybridGa.Settle(day, budget, against: null, default);
        var front = oneShot.Pick(day, 0).Front!;
        double ourRisk = Points(day, OursAgainst(day, oneShot, budget with { Iterations = FrontSteps }))[^1][1];
        var lottery = LocalRounds.Play(SolomonDay.Of(instance, Policy.Lottery), budget with { Iterations = LotterySteps }, default);
        var (risk, loss) = (front[0].Risk, LossOf(front[0]));
        return new(
            1 - (front[^1].Risk / risk), 1 - (ourRisk / risk), 1 - (LossOf(front[^1]) / loss), 1 - (lottery.WorstCaseLoss!.Value / loss));

        double LossOf(FrontPoint point) => LinkLoss.IfKnown(day.Saw, PlanWalk.Of(day, point.Routes).Legs);
    }

    // Our front against another's attack. As theirs does, it spends half its time on distance.
    private static Settlement OursAgainst(PlanningDay day, Settlement theirs, PlanningBudget budget)
    {
        var half = budget with { Seconds = budget.Seconds / 2, Iterations = budget.Iterations / 2 };
        var shortest = RoundPlanner.Propose(day, new(0, 0, SearchGoal.Shortest, half), default).Shortest;
        var order = new SearchOrder(1, 0, SearchGoal.Front, half) { Shortest = shortest, Game = new([], theirs.Attack!, 0) };
        return theirs with { Front = RoundPlanner.Propose(day, order, default).Game.Plans };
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
        Cost(instance, RouteSearch.Solve(InstanceProblem.Of(instance, Rounding.Exact), new(budget.Seconds, Seed: budget.Seed)));

    private static double Cost(Instance instance, Solution? solution) => solution is { Unserved.Count: 0 }
        ? instance.Cost(solution.Routes, Rounding.Exact)
        : throw new InvalidOperationException("A solution breaks a limit or leaves a customer out.");

    private sealed record Cutback(double Risk, double OurRisk, double Loss, double OurLoss);
}
