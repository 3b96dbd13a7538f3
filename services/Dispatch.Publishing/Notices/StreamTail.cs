using System.Collections.Concurrent;
using Dispatch.Platform;
using JasperFx.Events;

namespace Dispatch.Publishing;

/// <summary>Follows vaults' streams through the store, so that a listener hears of what any copy of Publishing records.</summary>
internal sealed class StreamTail(Journal<VaultBook> journal)
{
    public static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);
    private const int PageSize = 200;
    private readonly ConcurrentDictionary<string, (long Tick, Lazy<Task<long>> Length)> _lengths = new();

    public async Task<long> LengthAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return (await session.Events.FetchStreamStateAsync(vault, cancellation))?.Version ?? 0;
    }

    /// <summary>The next events, if there are any. All who wait on one vault share one query a glance.</summary>
    public async Task<IReadOnlyList<IEvent>> AfterAsync(string vault, long version, CancellationToken cancellation)
    {
        var fresh = (Tick: Environment.TickCount64 / (long)Glance.TotalMilliseconds,
            new Lazy<Task<long>>(() => LengthAsync(vault, CancellationToken.None)));
        long length = await _lengths.AddOrUpdate(vault, fresh, (_, known) =>
            known.Tick == fresh.Tick ? known : fresh).Length.Value.WaitAsync(cancellation);
        if (length <= version)
        {
            return [];
        }

        await using var session = journal.Read();
        return await session.Events.FetchStreamAsync(
            vault, Math.Min(length, version + PageSize), fromVersion: version + 1, token: cancellation);
    }
}
