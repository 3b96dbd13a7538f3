using CsCheck;
using Dispatch.Pareto.Fronts;

namespace Dispatch.Studies.Tests.Pareto;

public sealed class FrontTests
{
    private static readonly Gen<double[][]> SmallClouds = Gen.Int[0, 5].Select(value => (double)value).Array[3].Array[1, 25];

    [Fact]
    public void A_front_keeps_one_of_equal_points_and_none_that_is_dominated()
    {
        double[][] points = [[3, 1], [1, 3], [2, 2], [2, 3], [2, 2], [3, 1.5]];

        Dominance.Front(points, point => point).ShouldBe([[1, 3], [2, 2], [3, 1]]);
    }

    [Fact]
    public void Ties_are_levelled_to_their_least_and_do_not_chain_or_swallow_small_values() =>
        Ties.Levelled([[1000.00006, 1e-9], [1000, 2e-9], [1000.00012, 0]]).ShouldBe([[1000, 1e-9], [1000, 2e-9], [1000.00012, 0]]);

    [Fact]
    public void A_rank_is_one_more_than_the_highest_rank_that_dominates_it() => SmallClouds.Sample(
        points =>
        {
            int[] ranks = Dominance.Ranks(points);
            ranks.ShouldBe(points.Select(point => ranks.Where((_, j) => Dominance.Dominates(points[j], point)).Append(-1).Max() + 1));
        },
        seed: "0000000000a1", threads: 1);

    [Fact]
    public void Hypervolume_counts_the_unit_cubes_that_are_dominated() => SmallClouds.Sample(
        points => Hypervolume.Of(points, [4, 4, 4]).ShouldBe(
            Enumerable.Range(0, 64).Count(cube => points.Any(point => Dominance.Covers(point, [cube % 4, cube / 4 % 4, cube / 16])))),
        seed: "0000000000a1", threads: 1);

    [Theory]
    [InlineData(LpMetric.L1, 1)]
    [InlineData(LpMetric.L2, 2)]
    [InlineData(LpMetric.LInfinity, 3)]
    internal void Each_metric_has_its_own_compromise_whatever_the_units(LpMetric metric, int nearest)
    {
        // Scaled: (0, 1), (0.05, 0.6), (0.25, 0.45), (0.4, 0.4), (1, 0).
        double[][] front = [[1000, 1], [1050, 0.6], [1250, 0.45], [1400, 0.4], [2000, 0]];

        Compromise.Nearest(front, metric).ShouldBe(nearest);
    }

    [Fact]
    public void A_front_of_one_point_is_its_own_compromise() => Compromise.Nearest([[5, 0]], LpMetric.L2).ShouldBe(0);

    [Fact]
    public void Spacing_is_zero_for_even_steps_and_a_half_for_steps_of_one_and_three()
    {
        Spacing.Of([[0, 4], [2, 2], [4, 0]]).ShouldBe(0, 1e-12);
        Spacing.Of([[0, 4], [4, 0], [1, 3]]).ShouldBe(0.5, 1e-12);
    }
}
