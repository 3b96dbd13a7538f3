using System.Collections.Concurrent;
using System.Diagnostics;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Publishing.Planning.State;
using JasperFx.Events;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Dispatch.Publishing.Notices;

/// <summary>
/// Follows vaults' streams, so that a listener hears of what any copy of Publishing records. All who follow one vault share one reading
/// of its length, which stands until PostgreSQL passes on a word from a <see cref="CommitAnnouncer"/>.
/// </summary>
internal sealed class StreamTail(Journal<VaultBook> journal, NpgsqlDataSource database, ILogger<StreamTail> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger)
{
    private const int PageSize = 200;
    private readonly ConcurrentDictionary<string, Reading> _readings = new();

    /// <summary>No reading stands longer. A copy may die between its commit and its word, and a pooling proxy passes on none.</summary>
    public TimeSpan RecheckEvery { get; init; } = TimeSpan.FromSeconds(5);

    public async Task<long> LengthAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return (await session.Events.FetchStreamStateAsync(vault, cancellation))?.Version ?? 0;
    }

    /// <summary>The next events, if any are known of.</summary>
    public async Task<IReadOnlyList<IEvent>> AfterAsync(string vault, long version, CancellationToken cancellation)
    {
        long length = await ReadingOf(vault).Length.Value.WaitAsync(cancellation);
        if (length <= version)
        {
            return [];
        }

        await using var session = journal.Read();
        return await session.Events.FetchStreamAsync(
            vault, Math.Min(length, version + PageSize), fromVersion: version + 1, token: cancellation);
    }

    /// <summary>Returns when there may be events after this version, and at the latest at the next recheck.</summary>
    public async Task WaitAsync(string vault, long version, CancellationToken cancellation)
    {
        var reading = ReadingOf(vault);
        if (await reading.Length.Value.WaitAsync(cancellation) <= version)
        {
            await reading.Outdated.Task.WaitAsync(cancellation);
        }
    }

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        // While no connection can be made, this is all that outdates a reading.
        OutdateAll();
        await using var connection = await database.OpenConnectionAsync(cancellation);
        connection.Notification += (_, heard) => Outdate(heard.Payload);

        // Said again at each recheck, which also finds a connection that has died in silence.
        await using var listen = new NpgsqlCommand($"listen {CommitAnnouncer.ChannelName}", connection);
        while (true)
        {
            await listen.ExecuteNonQueryAsync(cancellation);
            OutdateAll();
            await ReceiveUntilRecheckAsync(connection, cancellation);
        }
    }

    private async Task ReceiveUntilRecheckAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();

        // To Npgsql, a time-out of 0 ms is none.
        while ((int)(RecheckEvery - waited.Elapsed).TotalMilliseconds is > 0 and var millisecondsLeft)
        {
            await connection.WaitAsync(millisecondsLeft, cancellation);
        }
    }

    private Reading ReadingOf(string vault) =>
        _readings.GetOrAdd(vault, _ => new Reading(new(() => LengthAsync(vault, CancellationToken.None))));

    private void Outdate(string vault)
    {
        if (_readings.TryRemove(vault, out var reading))
        {
            reading.Outdated.SetResult();
        }
    }

    private void OutdateAll()
    {
        foreach (string vault in _readings.Keys)
        {
            Outdate(vault);
        }
    }

    private sealed record Reading(Lazy<Task<long>> Length)
    {
        public TaskCompletionSource Outdated { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
