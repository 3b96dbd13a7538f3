using System.Collections.Concurrent;

namespace Dispatch.Benchmarks;

internal static class SideBySide
{
    /// <summary>Starts trials in order, so that rivals listed next to each other meet the same noise.</summary>
    public static List<TResult> Run<TTrial, TResult>(IEnumerable<TTrial> trials, int jobs, Func<TTrial, TResult> run) =>
    [
        .. Partitioner.Create(trials.ToList(), EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().WithDegreeOfParallelism(jobs).Select(run),
    ];
}
