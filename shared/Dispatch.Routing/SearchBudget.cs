namespace Dispatch.Routing;

/// <summary>How long a search may run. It stops at whichever limit comes first.</summary>
/// <param name="Seconds">By the wall clock; null for no limit.</param>
/// <param name="Iterations">Steps on each thread; null for no limit. With this alone, a run can be repeated exactly.</param>
/// <param name="Threads">How many work on the problem.</param>
/// <param name="Seed">Of every random choice.</param>
internal sealed record SearchBudget(double? Seconds, long? Iterations = null, int Threads = 1, int Seed = 1);
