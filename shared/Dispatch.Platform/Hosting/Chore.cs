using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform;

/// <summary>Work that comes round on a timer. It keeps its deadlines in the store, so a missed turn or a restart loses nothing.</summary>
public abstract partial class Chore(TimeSpan period, ILogger logger) : BackgroundService
{
    protected abstract Task RunAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(period);
        do
        {
            await TryAsync(() => RunAsync(stoppingToken), stoppingToken);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    /// <summary>Serves several vaults at once, so that one that is slow or fails holds up no other.</summary>
    protected Task ForEachAsync(IEnumerable<string> vaults, Func<string, Task> work, CancellationToken cancellation) =>
        Parallel.ForEachAsync(vaults, new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellation },
            async (vault, _) => await TryAsync(() => work(vault), cancellation));

    private async Task TryAsync(Func<Task> work, CancellationToken cancellation)
    {
        try
        {
            await work();
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested)
        {
            LogFailed(logger, failure, GetType().Name);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Chore} failed and will be tried again.")]
    private static partial void LogFailed(ILogger logger, Exception failure, string chore);
}
