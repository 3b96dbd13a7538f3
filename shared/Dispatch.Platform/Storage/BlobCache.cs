using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Memory;

namespace Dispatch.Platform.Storage;

/// <summary>What was made of blobs, by their hashes. The content under a hash never changes, so the cache is never stale.</summary>
internal sealed class BlobCache<T>(long mostBytes) : IDisposable
    where T : class
{
    private readonly MemoryCache _cache = new(new MemoryCacheOptions { SizeLimit = mostBytes });

    // The largest network takes hundreds of megabytes, and after a restart all its branches ask at once.
    private readonly ConcurrentDictionary<string, Lazy<Task<T>>> _beingRead = new();

    /// <param name="read">No one caller may cancel it, because others wait for it too.</param>
    public async Task<T> GetAsync(string key, Func<Task<(T Value, long Bytes)>> read, CancellationToken cancellation) =>
        _cache.Get<T>(key) ?? await _beingRead.GetOrAdd(key, _ => new(() => ReadAsync(key, read))).Value.WaitAsync(cancellation);

    public void Dispose() => _cache.Dispose();

    private async Task<T> ReadAsync(string key, Func<Task<(T Value, long Bytes)>> read)
    {
        try
        {
            return (await _cache.GetOrCreateAsync(key, async entry =>
            {
                var (value, bytes) = await read();
                entry.SetSize(bytes).SetSlidingExpiration(TimeSpan.FromHours(1));
                return value;
            }))!;
        }
        finally
        {
            _beingRead.TryRemove(key, out _);
        }
    }
}
