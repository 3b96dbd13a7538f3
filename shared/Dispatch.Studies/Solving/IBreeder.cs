using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Solving;

/// <summary>A study's part in a <see cref="GeneticSolver{TPlan}"/>.</summary>
internal interface IBreeder<TPlan> : IDisposable
{
    /// <summary>The plan in which no vehicle drives.</summary>
    Solution<TPlan> Idle { get; }

    /// <summary>How many children in a row may gain nothing before a search gives up.</summary>
    int Patience { get; }

    /// <summary>Whether the limits leave no room for any trip.</summary>
    bool MustIdle(Subproblem subproblem);

    /// <summary>A child, repaired to keep the limits even if its parents do not; null if that failed, or it was seen before.</summary>
    Solution<TPlan>? Breed(Solution<TPlan> mother, Solution<TPlan> father, Subproblem subproblem, Random random, Cutoff cutoff);
}
