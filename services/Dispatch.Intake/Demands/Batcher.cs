namespace Dispatch.Intake.Demands;

/// <summary>
/// Runs one batch at a time for each vault. Nothing waits for a batch to fill: it is whatever came during the one before.
/// </summary>
internal abstract class Batcher<TItem, TResult>
{
    private const int LargestBatch = 500;

    // A vault is here for as long as a batch of it is running.
    private readonly Dictionary<string, Queue<(TItem Item, TaskCompletionSource<TResult> Done)>> _waiting = [];

    public Task<TResult> AddAsync(string vault, TItem item)
    {
        var done = new TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_waiting)
        {
            if (_waiting.TryAdd(vault, []))
            {
                _ = Task.Run(() => DrainAsync(vault));
            }

            _waiting[vault].Enqueue((item, done));
        }

        return done.Task;
    }

    /// <returns>One result for each item.</returns>
    protected abstract Task<IReadOnlyList<TResult>> RunAsync(string vault, IReadOnlyList<TItem> batch);

    private async Task DrainAsync(string vault)
    {
        while (Take(vault) is [_, ..] batch)
        {
            try
            {
                var results = await RunAsync(vault, batch.ConvertAll(waiting => waiting.Item));
                foreach (var (waiting, result) in batch.Zip(results))
                {
                    waiting.Done.SetResult(result);
                }
            }
            catch (Exception failure)
            {
                batch.ForEach(waiting => waiting.Done.TrySetException(failure));
            }
        }
    }

    private List<(TItem Item, TaskCompletionSource<TResult> Done)> Take(string vault)
    {
        lock (_waiting)
        {
            var queue = _waiting[vault];
            if (queue.Count == 0)
            {
                _waiting.Remove(vault);
            }

            return [.. Enumerable.Range(0, Math.Min(queue.Count, LargestBatch)).Select(_ => queue.Dequeue())];
        }
    }
}
