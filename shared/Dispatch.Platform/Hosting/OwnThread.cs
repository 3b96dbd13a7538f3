namespace Dispatch.Platform.Hosting;

internal static class OwnThread
{
    /// <summary>For work that takes seconds, and would keep a thread of the pool from requests and messages.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
