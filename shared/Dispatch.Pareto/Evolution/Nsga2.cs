using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Evolution;

/// <summary>
/// NSGA-II (Deb and others, 2002): the best of parents and children survive, by Pareto rank and then by room around them.
/// </summary>
internal static class Nsga2
{
    /// <returns>The front of the last generation.</returns>
    public static IReadOnlyList<Solution<TGenome>> Run<TGenome>(
        IGenetics<TGenome> genetics, Breeding breeding, Cutoff cutoff, Action<int>? onGeneration = null)
    {
        var random = new Random(breeding.Seed);
        var population = BestFirst(breeding.Founders(genetics, random));
        for (int generation = 1; generation <= breeding.Generations && !cutoff.HasPassed; generation++)
        {
            // The population is in order, so the earlier of two wins the tournament.
            var parents = population;
            var children =
                breeding.Children(genetics, random, own => parents[Math.Min(own.Next(parents.Length), own.Next(parents.Length))].Plan);
            population = BestFirst([.. parents, .. children])[..breeding.Population];
            onGeneration?.Invoke(generation);
        }

        return Dominance.Front(population, member => member.Objectives);
    }

    /// <summary>For each point, the sides of the box between its neighbours of the same rank; infinite at the ends.</summary>
    internal static double[] CrowdingDistances(IReadOnlyList<double[]> points, int[] ranks)
    {
        double[] distances = new double[points.Count];
        foreach (var rank in Enumerable.Range(0, points.Count).GroupBy(i => ranks[i]))
        {
            for (int k = 0; k < points[0].Length; k++)
            {
                int[] order = [.. rank.OrderBy(i => points[i][k])];
                double range = points[order[^1]][k] - points[order[0]][k];
                distances[order[0]] = distances[order[^1]] = double.PositiveInfinity;
                for (int i = 1; i < order.Length - 1 && range > 0; i++)
                {
                    distances[order[i]] += (points[order[i + 1]][k] - points[order[i - 1]][k]) / range;
                }
            }
        }

        return distances;
    }

    private static Solution<TGenome>[] BestFirst<TGenome>(Solution<TGenome>[] members)
    {
        double[][] points = [.. members.Select(member => member.Objectives)];
        int[] ranks = Dominance.Ranks(points);
        double[] room = CrowdingDistances(points, ranks);
        return [.. Enumerable.Range(0, members.Length).OrderBy(i => ranks[i]).ThenByDescending(i => room[i]).Select(i => members[i])];
    }
}
