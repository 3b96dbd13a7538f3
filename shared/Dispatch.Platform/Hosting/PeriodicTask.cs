using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform.Hosting;

/// <summary>Work that comes round on a timer. It keeps its deadlines in the store, so a missed turn or a restart loses nothing.</summary>
/// <param name="atOnce">How many of its jobs may run together. One that is stuck does not count.</param>
internal abstract partial class PeriodicTask(TimeSpan period, ILogger logger, int atOnce = 8) : BackgroundService
{
    private static readonly TimeSpan StuckAfter = TimeSpan.FromSeconds(5);

    private readonly Dictionary<string, Task> _jobs = [];
    private readonly SemaphoreSlim _slots = new(atOnce);
    private CancellationToken? _stopping;

    protected abstract Task RunAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(period);
        lock (_jobs)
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
    /// Starts a job, unless one of that name has run since this turn began. No turn waits for it, so a vault that is slow or
    /// fails holds up no other.
    /// </summary>
    protected void Start(string name, Func<CancellationToken, Task> job)
    {
        lock (_jobs)
        {
            if (_stopping is { } stopping && !_jobs.ContainsKey(name))
            {
                _jobs[name] = Task.Run(() => RunInSlotAsync(job, stopping), stopping);
            }
        }
    }

    protected Task WhenFinished(string name)
    {
        lock (_jobs)
        {
            return _jobs.GetValueOrDefault(name, Task.CompletedTask);
        }
    }

    /// <returns>The jobs that are still running.</returns>
    private Task[] ForgetFinished()
    {
        lock (_jobs)
        {
            _jobs.Where(job => job.Value.IsCompleted).ToList().ForEach(job => _jobs.Remove(job.Key));
            return [.. _jobs.Values];
        }
    }

    private async Task RunInSlotAsync(Func<CancellationToken, Task> job, CancellationToken cancellation)
    {
        await _slots.WaitAsync(cancellation);
        var running = TryAsync(job, cancellation);
        await running.WaitAsync(StuckAfter, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _slots.Release();
        await running;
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
