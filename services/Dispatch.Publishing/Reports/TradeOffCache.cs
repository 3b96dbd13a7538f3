using Dispatch.Api.Reports;
using Microsoft.Extensions.Caching.Memory;

namespace Dispatch.Publishing.Reports;

/// <summary>Asks for one study at a time and keeps its result, so that readers of the same day share one search.</summary>
internal sealed class TradeOffCache : IDisposable
{
    private static readonly MemoryCacheEntryOptions Entry = new() { Size = 1, SlidingExpiration = TimeSpan.FromDays(1) };

    private readonly MemoryCache _results = new(new MemoryCacheOptions { SizeLimit = 1000 });
    private readonly SemaphoreSlim _turn = new(1);

    public async Task<TradeOffs> OnceAsync(string key, Func<Task<TradeOffs>> study, CancellationToken cancellation)
    {
        if (_results.Get<TradeOffs>(key) is { } known)
        {
            return known;
        }

        await _turn.WaitAsync(cancellation);
        try
        {
            return (await _results.GetOrCreateAsync(key, _ => study(), Entry))!;
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _results.Dispose();
}
