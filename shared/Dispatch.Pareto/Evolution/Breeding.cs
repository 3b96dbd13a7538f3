using Dispatch.Pareto.Solving;

namespace Dispatch.Pareto.Evolution;

/// <summary>The settings of a genetic algorithm. The defaults are Salehi Sarbijan and Behnamian's.</summary>
internal sealed record Breeding
{
    public int Population { get; init; } = 50;

    public int Generations { get; init; } = 1000;

    public double CrossoverRate { get; init; } = 0.8;

    public double MutationRate { get; init; } = 0.2;

    /// <summary>The same seed gives the same generations on any number of threads.</summary>
    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;

    internal Solution<TGenome>[] Founders<TGenome>(IGenetics<TGenome> genetics, Random random) =>
        Generation(genetics, random, genetics.Create);

    internal Solution<TGenome>[] Children<TGenome>(IGenetics<TGenome> genetics, Random random, Func<Random, TGenome> chooseParent) =>
        Generation(genetics, random, (_, own) =>
        {
            var child = own.NextDouble() < CrossoverRate ? genetics.Cross(chooseParent(own), chooseParent(own), own) : chooseParent(own);
            return own.NextDouble() < MutationRate ? genetics.Mutate(child, own) : child;
        });

    private Solution<TGenome>[] Generation<TGenome>(IGenetics<TGenome> genetics, Random random, Func<int, Random, TGenome> make)
    {
        int[] seeds = [.. Enumerable.Range(0, Population).Select(_ => random.Next())];
        var generation = new Solution<TGenome>[Population];
        Parallel.For(0, Population, new() { MaxDegreeOfParallelism = Threads }, i =>
        {
            var genome = make(i, new Random(seeds[i]));
            generation[i] = new(genome, genetics.Objectives(genome));
        });
        return generation;
    }
}
