namespace Dispatch.Routing.Strategy;

internal static class DedicatedThreads
{
    /// <summary>Gives each piece of work its own thread: a pool that starts one late wastes its share of the clock.</summary>
    public static void Run(int count, Action<int> work)
    {
        Task[] others = [.. Enumerable.Range(1, count - 1).Select(at =>
            Task.Factory.StartNew(() => work(at), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        work(0);
        Task.WaitAll(others);
    }
}
