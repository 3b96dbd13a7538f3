using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Solving;

/// <summary>
/// A steady-state genetic search for one subproblem, which takes in plans from nearby parts of the front as parents.
/// Since it answers the same questions as an exact model, every method of the toolkit can run on either.
/// </summary>
internal sealed class GeneticSolver<TPlan>(IBreeder<TPlan> breeder, Findings<TPlan> findings, int seed) : IScalarSolver<TPlan>
{
    private const int Population = 6;
    private const int Neighbours = 5;
    private const double SameValue = 1e-9;

    private readonly Random _random = new(seed);

    public Answer<TPlan> Solve(Subproblem subproblem, Solution<TPlan>? start, double floor, Cutoff cutoff)
    {
        double Value(Solution<TPlan> solution) => subproblem.Value(solution.Objectives);
        if (breeder.MustIdle(subproblem))
        {
            return new(null, start is null ? double.NegativeInfinity : Value(start));
        }

        // No objective is ever negative, so 0 is a bound.
        bool IsBest(Solution<TPlan> solution) => subproblem.BoundThatProves(Value(solution)) <= Math.Max(0, floor);

        // An extreme sets the grid for all the other points, so it gets more tries.
        int patience = breeder.Patience * (subproblem.Limits.All(double.IsInfinity) ? 5 : 1);
        var neighbours = Nearest(subproblem);
        List<Solution<TPlan>> population = start is null ? [] : [start];
        for (int born = 0, lastGain = 0; born - lastGain < patience && !cutoff.HasPassed && !population.Exists(IsBest); born++)
        {
            var mother = born == 0 ? neighbours[0] : Parent(population, neighbours);
            if (breeder.Breed(mother, Parent(population, neighbours), subproblem, _random, cutoff) is { } child
                && subproblem.Admits(child.Objectives))
            {
                lastGain = population.Count == 0 || Value(child) < Value(population[0]) * (1 - SameValue) ? born : lastGain;
                population = [.. population.Append(child).OrderBy(Value).ThenBy(member => member.Objectives[1])
                    .DistinctBy(member => (float)Value(member)).Take(Population)];
            }
        }

        return new(population.FirstOrDefault(), population.Count > 0 && Value(population[0]) <= SameValue ? 0 : double.NegativeInfinity);
    }

    public void Dispose() => breeder.Dispose();

    private Solution<TPlan> Parent(List<Solution<TPlan>> population, List<Solution<TPlan>> neighbours)
    {
        var bestFirst = population.Count == 0 || _random.Next(5) == 0 ? neighbours : population;
        return bestFirst[Math.Min(_random.Next(bestFirst.Count), _random.Next(bestFirst.Count))];
    }

    // A plan a little over a limit is often a better parent than the best one under it.
    private List<Solution<TPlan>> Nearest(Subproblem subproblem)
    {
        var front = findings.Front().DefaultIfEmpty(breeder.Idle).ToList();
        var ranges = ObjectiveRanges.Of([.. front.Select(solution => solution.Objectives)]);
        double Distance(double[] point) =>
            subproblem.Limits.Select((limit, k) => double.IsFinite(limit) ? Math.Abs(point[k] - limit) / ranges.Width(k) : 0).Sum();
        return [.. front.OrderBy(solution => (Distance(solution.Objectives), subproblem.Value(solution.Objectives))).Take(Neighbours)];
    }
}
