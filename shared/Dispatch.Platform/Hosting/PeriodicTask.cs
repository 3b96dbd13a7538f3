using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform;

/// <summary>Work that comes round on a timer. It keeps its deadlines in the store, so a missed turn or a restart loses nothing.</summary>
/// <param name="atOnce">How many of its errands may run together.</param>
internal abstract partial class PeriodicTask(TimeSpan period, ILogger logger, int atOnce = 8) : BackgroundService
{
    private readonly Dictionary<string, Task> _errands = [];
    private readonly SemaphoreSlim _places = new(atOnce);
    private CancellationToken? _stopping;

    protected abstract Task RunAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(period);
        lock (_errands)
        {
            _stopping = stoppingToken;
        }

        try
        {
            do
            {
                ForgetFinished();
                await TryAsync(RunAsync, stoppingToken);
            }
            while (await timer.WaitForNextTickAsync(stoppingToken));
        }
        finally
        {
            await Task.WhenAll(ForgetFinished()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>
    /// Starts an errand, unless one of that name has run since this turn began. No turn waits for it, so a vault that is slow or
    /// fails holds up no other.
    /// </summary>
    protected void Start(string name, Func<CancellationToken, Task> errand)
    {
        lock (_errands)
        {
            if (_stopping is { } stopping && !_errands.ContainsKey(name))
            {
                _errands[name] = Task.Run(() => TakePlaceAsync(errand, stopping), stopping);
            }
        }
    }

    protected Task WhenFinished(string name)
    {
        lock (_errands)
        {
            return _errands.GetValueOrDefault(name, Task.CompletedTask);
        }
    }

    /// <returns>The errands that are still running.</returns>
    private Task[] ForgetFinished()
    {
        lock (_errands)
        {
            _errands.Where(errand => errand.Value.IsCompleted).ToList().ForEach(errand => _errands.Remove(errand.Key));
            return [.. _errands.Values];
        }
    }

    private async Task TakePlaceAsync(Func<CancellationToken, Task> errand, CancellationToken cancellation)
    {
        await _places.WaitAsync(cancellation);
        await TryAsync(errand, cancellation);
        _places.Release();
    }

    private async Task TryAsync(Func<CancellationToken, Task> work, CancellationToken cancellation)
    {
        try
        {
            await work(cancellation);
        }
        catch (Exception failure)
        {
            // Work that is cut short by the shutdown may fail in any way.
            cancellation.ThrowIfCancellationRequested();
            LogFailed(logger, failure, GetType().Name);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Task} failed and will be tried again.")]
    private static partial void LogFailed(ILogger logger, Exception failure, string task);
}
