using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Evolution;

/// <summary>
/// A plain Pareto-ranked genetic algorithm: the fewer dominate a parent, the likelier it breeds. Children replace parents.
/// </summary>
internal static class Moga
{
    /// <returns>The front of all generations, which breeding itself does not keep; at most a population of it.</returns>
    public static IReadOnlyList<Solution<TGenome>> Run<TGenome>(
        IGenetics<TGenome> genetics, Breeding breeding, Cutoff cutoff, Action<int>? onGeneration = null)
    {
        var random = new Random(breeding.Seed);
        var population = breeding.Founders(genetics, random);
        var archive = Thinned(population, breeding.Population);
        for (int generation = 1; generation <= breeding.Generations && !cutoff.HasPassed; generation++)
        {
            var parents = population;
            double total = 0;
            double[] wheel = [.. parents.Select(parent =>
                total += 1.0 / (1 + parents.Count(other => Dominance.Dominates(other.Objectives, parent.Objectives))))];
            population = breeding.Children(genetics, random, own => parents[Spin(wheel, own)].Plan);
            archive = Thinned([.. archive, .. population], breeding.Population);
            onGeneration?.Invoke(generation);
        }

        return Dominance.Front(archive, member => member.Objectives);
    }

    private static int Spin(double[] wheel, Random random)
    {
        double mark = random.NextDouble() * wheel[^1];
        return Array.FindIndex(wheel, edge => edge >= mark);
    }

    private static Solution<TGenome>[] Thinned<TGenome>(Solution<TGenome>[] members, int most)
    {
        var front = Dominance.Front(members, member => member.Objectives);
        double[] room = Nsga2.CrowdingDistances([.. front.Select(member => member.Objectives)], new int[front.Count]);
        return [.. Enumerable.Range(0, front.Count).OrderByDescending(i => room[i]).Take(most).Select(i => front[i])];
    }
}
