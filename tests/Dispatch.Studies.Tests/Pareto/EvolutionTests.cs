using Dispatch.Pareto.Evolution;
using Dispatch.Pareto.Fronts;
using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Tests.Pareto;

/// <summary>Zitzler, Deb and Thiele's problems 1 to 3, whose true fronts are the genomes with every gene but the first at 0.</summary>
public sealed class EvolutionTests
{
    private const int Genes = 30;
    private static readonly Breeding Breeding = new() { Generations = 400, MutationRate = 1 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Nsga2_comes_within_three_percent_of_the_true_hypervolume(int problem)
    {
        var front = Nsga2.Run(new RealGenetics(Genes, genes => Zdt(problem, genes)), Breeding, Cutoff.Never);

        Volume(front.Select(member => member.Objectives)).ShouldBeInRange(0.97 * TrueVolume(problem), TrueVolume(problem));
    }

    [Fact]
    public void The_hypervolume_of_the_first_true_front_is_its_integral() => TrueVolume(1).ShouldBe(0.11 + 0.1 + (2.0 / 3), 1e-3);

    [Fact]
    public void Moga_improves_on_its_founders_and_trails_Nsga2()
    {
        var genetics = new RealGenetics(Genes, genes => Zdt(1, genes));
        var brief = Breeding with { Generations = 100 };
        static double Wide(IEnumerable<Solution<double[]>> front) => Hypervolume.Of(front.Select(member => member.Objectives), [1.1, 6]);

        double moga = Wide(Moga.Run(genetics, brief, Cutoff.Never));

        moga.ShouldBeGreaterThan(1.2 * Wide(Moga.Run(genetics, brief with { Generations = 0 }, Cutoff.Never)));
        moga.ShouldBeLessThan(Wide(Nsga2.Run(genetics, brief, Cutoff.Never)));
    }

    [Fact]
    public void A_seed_gives_the_same_front_on_any_number_of_threads()
    {
        static IEnumerable<double[]> Front(int threads) =>
            Nsga2.Run(new RealGenetics(Genes, genes => Zdt(1, genes)), new() { Generations = 20, Threads = threads }, Cutoff.Never)
                .Select(member => member.Objectives);

        Front(2).ShouldBe(Front(1));
    }

    private static double[] Zdt(int problem, double[] genes)
    {
        double first = genes[0], g = 1 + (9 * genes.Skip(1).Average()), ratio = first / g;
        return [first, g * problem switch
        {
            1 => 1 - Math.Sqrt(ratio),
            2 => 1 - (ratio * ratio),
            _ => 1 - Math.Sqrt(ratio) - (ratio * Math.Sin(10 * Math.PI * first)),
        }];
    }

    private static double TrueVolume(int problem) => Volume(Enumerable.Range(0, 2001).Select(i => Zdt(problem, [i / 2000.0, 0])));

    private static double Volume(IEnumerable<double[]> points) => Hypervolume.Of(points, [1.1, 1.1]);
}
