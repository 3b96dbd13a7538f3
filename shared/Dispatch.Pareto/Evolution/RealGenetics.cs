namespace Dispatch.Pareto.Evolution;

/// <summary>
/// Genomes of real numbers from 0 to 1, with NSGA-II's usual operators: simulated binary crossover and polynomial mutation.
/// </summary>
/// <param name="founders">Genomes that the first generation has besides the random ones.</param>
internal sealed class RealGenetics(int genes, Func<double[], double[]> objectives, params double[][] founders) : IGenetics<double[]>
{
    // The distribution indices: the higher, the nearer a child stays to its parent.
    private const double CrossoverIndex = 15;
    private const double MutationIndex = 5;

    // A mutation changes about one gene in a hundred, and at least one.
    private readonly int _genesMutated = 1 + (genes / 100);

    public double[] Create(int index, Random random) =>
        index < founders.Length ? founders[index] : [.. Enumerable.Range(0, genes).Select(_ => random.NextDouble())];

    public double[] Cross(double[] mother, double[] father, Random random)
    {
        double[] child = [.. mother];
        for (int i = 0; i < genes; i++)
        {
            if (mother[i] != father[i] && random.Next(4) is var draw and < 2)
            {
                double u = random.NextDouble();
                double spread = Math.Pow(u <= 0.5 ? 2 * u : 1 / (2 * (1 - u)), 1 / (CrossoverIndex + 1));
                child[i] = Math.Clamp((mother[i] + father[i] + ((draw == 0 ? spread : -spread) * (mother[i] - father[i]))) / 2, 0, 1);
            }
        }

        return child;
    }

    public double[] Mutate(double[] genome, Random random)
    {
        double[] child = [.. genome];
        for (int mutated = 0; mutated < _genesMutated; mutated++)
        {
            int i = random.Next(genes);
            double step = 1 - Math.Pow(random.NextDouble(), 1 / (MutationIndex + 1));
            child[i] = Math.Clamp(child[i] + (random.Next(2) == 0 ? step : -step), 0, 1);
        }

        return child;
    }

    public double[] Objectives(double[] genome) => objectives(genome);
}
