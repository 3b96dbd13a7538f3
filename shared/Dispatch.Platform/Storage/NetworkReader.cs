using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Formats;
using Microsoft.Extensions.Caching.Memory;

namespace Dispatch.Platform;

/// <summary>
/// Networks by hash, each with the history that it was given. The content under a hash never changes, so the cache is never stale.
/// </summary>
internal class NetworkReader(BlobReader blobs) : IDisposable
{
    private const long MostCachedBytes = 2L << 30;

    private readonly MemoryCache _cache = new(new MemoryCacheOptions { SizeLimit = MostCachedBytes });

    // The largest network takes hundreds of megabytes, and after a restart all its branches ask at once.
    private readonly ConcurrentDictionary<string, Lazy<Task<Scenario>>> _beingRead = new();

    /// <returns>A scenario with no days.</returns>
    public async Task<Scenario> GetAsync(string hash, CancellationToken cancellation) =>
        _cache.Get<Scenario>(hash) ?? await _beingRead.GetOrAdd(hash, _ => new(() => ReadAsync(hash))).Value.WaitAsync(cancellation);

    public void Dispose()
    {
        _cache.Dispose();
        GC.SuppressFinalize(this);
    }

    // No one caller may cancel it, because others wait for it too.
    private async Task<Scenario> ReadAsync(string hash)
    {
        try
        {
            return (await _cache.GetOrCreateAsync(hash, async entry =>
            {
                using var bytes = new MemoryStream(await blobs.GetAsync(hash, CancellationToken.None));
                using var reader = new BinaryReader(bytes, Encoding.UTF8);
                entry.SetSize(bytes.Length).SetSlidingExpiration(TimeSpan.FromHours(1));
                return new Scenario(
                    StoredNetwork.Read(bytes), JsonSerializer.Deserialize<PastDay[]>(reader.ReadString(), StoredJson.Options)!, []);
            }))!;
        }
        finally
        {
            _beingRead.TryRemove(hash, out _);
        }
    }
}
