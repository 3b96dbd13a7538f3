using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Tests.Pareto;

public sealed class ScalarMethodTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_payoff_table_holds_the_lexicographic_extremes(int seed)
    {
        using var knapsack = new Knapsack(3, seed);
        using var team = Team(knapsack);

        var table = PayoffTable.Solve(team, 3, Cutoff.Never);

        table.IsProven.ShouldBeTrue();
        table.Rows.ShouldBe(Enumerable.Range(0, 3).Select(k => knapsack.TrueFront.MinBy(f => (f[k], f[0], f[1], f[2]))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Augmecon2_on_a_grid_of_whole_numbers_finds_the_whole_front_with_one_solve_a_point(int seed)
    {
        using var knapsack = new Knapsack(2, seed);
        using var team = Team(knapsack, threads: 1);
        var ranges = Ranges(team, 2);
        int before = team.Findings.Solves;

        EpsilonConstraint.Augmented(team, ranges, (int)ranges.Width(1) + 1, Cutoff.Never);

        Points(team.Findings).ShouldBe(knapsack.TrueFront);
        (team.Findings.Solves - before).ShouldBe(knapsack.TrueFront.Count);
        Points(team.Findings).ShouldAllBe(point => team.Findings.Gap(point) == 0);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Augmecon2_matches_the_plain_method_at_every_grid_point_in_fewer_solves(int seed)
    {
        using var knapsack = new Knapsack(3, seed);
        using var team = Team(knapsack);
        var ranges = Ranges(team, 3);
        var plain = new Findings<int>();

        EpsilonConstraint.Augmented(team, ranges, 11, Cutoff.Never);
        EpsilonConstraint.Plain(() => knapsack, plain, ranges, 11, Cutoff.Never).ShouldBe(121);

        Points(team.Findings).ShouldAllBe(point => knapsack.TrueFront.Any(efficient => efficient.SequenceEqual(point)));
        var cells = EpsilonConstraint.Grid(ranges, 11).Select(limits => new Subproblem([1, 0, 0], limits));
        cells.Select(cell => team.Findings.Best(cell)?.Objectives[0]).ShouldBe(cells.Select(cell => plain.Best(cell)?.Objectives[0]));
        team.Findings.Solves.ShouldBeLessThan(60);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Weighted_sums_find_efficient_plans_only(int seed)
    {
        using var knapsack = new Knapsack(3, seed);
        using var team = Team(knapsack);

        WeightedSum.Sweep(team, Ranges(team, 3), 6, Cutoff.Never);

        Points(team.Findings).Count.ShouldBeGreaterThan(3);
        Points(team.Findings).ShouldAllBe(point => knapsack.TrueFront.Any(efficient => efficient.SequenceEqual(point)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_global_criterion_finds_the_nearest_of_all_plans_in_each_metric(int seed)
    {
        using var knapsack = new Knapsack(3, seed);
        foreach (var metric in Enum.GetValues<LpMetric>())
        {
            using var team = Team(knapsack);
            var ranges = Ranges(team, 3);

            GlobalCriterion.Solve(team, ranges, metric, Cutoff.Never);

            double Distance(double[] point) => Compromise.Distance(point, ranges, metric);
            Points(team.Findings).Min(Distance).ShouldBe(knapsack.TrueFront.Min(Distance), 1e-4);
        }
    }

    [Fact]
    public void A_gap_comes_only_from_a_bound_whose_limits_the_point_keeps()
    {
        var findings = new Findings<int>();
        findings.Add(new Subproblem([1, 0], [double.PositiveInfinity, 5]), new(new(0, [100, 5]), Bound: 90));

        findings.Gap([100, 5]).ShouldBe(0.1);
        findings.Gap([80, 6]).ShouldBeNull();
    }

    [Fact]
    public void A_bound_of_nothing_gives_no_gap()
    {
        var findings = new Findings<int>();
        findings.Add(Subproblem.Least(0, 2), new(new(0, [0, 9]), Bound: 0));

        findings.Gap([0, 9]).ShouldBe(0);
        findings.Gap([50, 5]).ShouldBeNull();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_front_is_complete_only_with_the_extremes_that_the_payoff_table_had_no_time_for(int seed)
    {
        using var knapsack = new Knapsack(3, seed);
        using var search = new FrontSearch<int>(3, Case.Options with { GridPoints = 2 }, Cutoff.Never);
        using var hurried = search.Team(_ => new FirstThatFits(knapsack));
        using var thorough = search.Team(_ => knapsack);

        search.Run(thorough, search.Extremes(hurried, Cutoff.Never), Cutoff.Never);

        search.IsComplete.ShouldBeTrue();
        double[][] Extremes(IEnumerable<double[]> front) => [.. Enumerable.Range(0, 3).Select(k => front.MinBy(f => (f[k], f[0], f[1])))];
        Extremes(search.Front().Select(solution => solution.Objectives)).ShouldBe(Extremes(knapsack.TrueFront));
    }

    private static SolverTeam<int> Team(Knapsack knapsack, int threads = 2) => new(_ => knapsack, threads, new());

    private static ObjectiveRanges Ranges(SolverTeam<int> team, int objectives) =>
        PayoffTable.Solve(team, objectives, Cutoff.Never).Ranges;

    private static List<double[]> Points(Findings<int> findings) => [.. findings.Front().Select(solution => solution.Objectives)];

    private sealed class FirstThatFits(Knapsack knapsack) : IScalarSolver<int>
    {
        public Answer<int> Solve(Subproblem subproblem, Solution<int> start, double floor, Cutoff cutoff) =>
            new(knapsack.Packings.First(packing => subproblem.Admits(packing.Objectives)), double.NegativeInfinity);

        public void Dispose()
        {
        }
    }
}
