namespace Dispatch.Domain.Lotteries;

/// <summary>What a day's planning, or one round of it, may spend. It ends at whichever limit comes first; one must be set.</summary>
/// <param name="Seconds">By the wall clock, all stages included.</param>
/// <param name="Iterations">Steps of the search on each thread. Alone, it makes a run repeatable.</param>
/// <param name="Threads">Of each worker.</param>
/// <param name="Seed">Of the search. It never reaches a service's draw.</param>
internal sealed record PlanningBudget(double? Seconds, long? Iterations = null, int Threads = 1, int Seed = 1)
{
    /// <summary>How long planning may go on in all, if its lottery is still thin after <see cref="Seconds"/>.</summary>
    public double? MostSeconds { get; init; }
}
