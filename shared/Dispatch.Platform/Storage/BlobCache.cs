using Microsoft.Extensions.Caching.Memory;

namespace Dispatch.Platform;

/// <summary>Parsed blobs that are in use. The content under a hash never changes, so an entry is never stale.</summary>
public sealed class BlobCache(BlobStore blobs) : IDisposable
{
    private const long MostStoredBytes = 1L << 30;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = MostStoredBytes });

    public async Task<T> GetAsync<T>(string hash, Func<byte[], T> parse, CancellationToken cancellation) =>
        (await cache.GetOrCreateAsync((hash, typeof(T)), async entry =>
        {
            byte[] content = await blobs.GetAsync(hash, cancellation);
            entry.SetSize(content.Length).SetSlidingExpiration(TimeSpan.FromMinutes(10));
            return parse(content);
        }))!;

    public void Dispose() => cache.Dispose();
}
