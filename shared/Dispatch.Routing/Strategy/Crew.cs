namespace Dispatch.Routing;

internal static class Crew
{
    /// <summary>Runs each piece of work on a thread of its own, since a pool that starts them late would waste their share of the clock.</summary>
    public static void Run(int count, Action<int> work)
    {
        Task[] others = [.. Enumerable.Range(1, count - 1).Select(at =>
            Task.Factory.StartNew(() => work(at), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        work(0);
        Task.WaitAll(others);
    }
}
