using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Tests.Pareto;

/// <summary>
/// A multi-objective knapsack after Zitzler and Thiele, solved by trying every packing. It minimises the profit left behind.
/// </summary>
internal sealed class Knapsack : IScalarSolver<int>
{
    private const int Items = 10;

    public Knapsack(int objectives, int seed)
    {
        var random = new Random(seed);
        int[][] rows =
            [.. Enumerable.Range(0, objectives + 1).Select(_ => Enumerable.Range(0, Items).Select(_ => random.Next(1, 20)).ToArray())];
        static double Total(int[] row, int packing) => row.Where((_, item) => ((packing >> item) & 1) == 1).Sum();
        Packings = [.. Enumerable.Range(0, 1 << Items).Where(packing => 2 * Total(rows[0], packing) <= rows[0].Sum())
            .Select(packing => new Solution<int>(packing, [.. rows.Skip(1).Select(profits => Total(profits, ~packing))]))];
    }

    public Solution<int>[] Packings { get; }

    public IReadOnlyList<double[]> TrueFront => Dominance.Front(Packings.Select(packing => packing.Objectives), point => point);

    public Answer<int> Solve(Subproblem subproblem, Solution<int> start, double floor, Cutoff cutoff) =>
        Packings.Where(packing => subproblem.Admits(packing.Objectives)).MinBy(packing => subproblem.Value(packing.Objectives)) is { } best
            ? new(best, subproblem.Value(best.Objectives))
            : new(null, double.PositiveInfinity);

    public void Dispose()
    {
    }
}
