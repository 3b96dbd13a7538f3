namespace Dispatch.Pareto.Evolution;

/// <summary>What a genetic algorithm needs of a problem. No method may change a genome that it is given.</summary>
internal interface IGenetics<TGenome>
{
    /// <param name="index">The genome's place in the first generation, so that some can be made and not drawn.</param>
    TGenome Create(int index, Random random);

    TGenome Cross(TGenome mother, TGenome father, Random random);

    TGenome Mutate(TGenome genome, Random random);

    /// <summary>All minimised. It is called from several threads at once.</summary>
    double[] Objectives(TGenome genome);
}
