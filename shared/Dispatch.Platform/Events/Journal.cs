using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Telemetry;
using JasperFx.Events;
using Marten;
using NodaTime;

namespace Dispatch.Platform.Events;

/// <summary>
/// The only way to append to a service's streams, one per vault: load the state, decide, chain the events, and commit them with their
/// inline projections if nobody else has appended meanwhile. Otherwise decide again.
/// </summary>
/// <typeparam name="TState">The inline projection of the stream that decisions read.</typeparam>
internal sealed class Journal<TState>
    where TState : class
{
    // Only spares this process from conflicts with itself. The stream's version is what keeps the rules.
    private readonly ConcurrentDictionary<string, SemaphoreSlim> _turns = new();

    private readonly IDocumentStore _store;
    private readonly JournalSchema _schema;
    private readonly IClock _clock;
    private readonly Relay _relay;

    internal Journal(IDocumentStore store, JournalSchema schema, IClock clock, Relay relay)
    {
        _store = store;
        _schema = schema;
        _clock = clock;
        _relay = relay;
    }

    public IQuerySession Read() => _store.QuerySession();

    /// <param name="decide">
    /// Gets the state (null for a new vault), the time, and a session. What it reads from this stream's other projections is covered by
    /// the same version check, and what it stores commits with the events. It may run more than once.
    /// </param>
    /// <exception cref="RefusedException">The decision was a refusal, and nothing was stored.</exception>
    public async Task<IReadOnlyList<IEvent>> DecideAsync(
        string vault, Origin origin, Func<TState?, Instant, IDocumentSession, Task<Decision>> decide, CancellationToken cancellation)
    {
        var turn = _turns.GetOrAdd(vault, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(cancellation);
        try
        {
            return await Resilience.Transient.ExecuteAsync(
                outer => Resilience.Conflict.ExecuteAsync(inner => TryAsync(vault, origin, decide, inner), outer), cancellation);
        }
        finally
        {
            turn.Release();
        }
    }

    public Task<IReadOnlyList<IEvent>> DecideAsync(
        string vault, Origin origin, Func<TState?, Instant, Decision> decide, CancellationToken cancellation) =>
        DecideAsync(vault, origin, (state, now, _) => Task.FromResult(decide(state, now)), cancellation);

    /// <summary>
    /// Waits briefly until the other service has heard of these events, so that the caller's next request finds them there.
    /// </summary>
    public Task HandOverAsync(string vault, IReadOnlyList<IEvent> committed, CancellationToken cancellation) =>
        _relay.HandOverAsync(vault, committed, cancellation);

    private async ValueTask<IReadOnlyList<IEvent>> TryAsync(
        string vault, Origin origin, Func<TState?, Instant, IDocumentSession, Task<Decision>> decide, CancellationToken cancellation)
    {
        // With an identity map, the projections fold onto what the decision has loaded instead of loading it again.
        await using var session = _store.IdentitySession();
        var stream = await session.Events.FetchForWriting<TState>(vault, cancellation);
        long version = stream.StartingVersion ?? 0;
        var (previousHash, previousAt) = await HeadAsync(session, vault, version, cancellation);

        // Copies of a service may disagree about the time, but a stream's time never runs backwards.
        var now = Instant.Max(_clock.GetCurrentInstant(), previousAt);
        var decision = await decide(stream.Aggregate, now, session);
        if (decision.Refusal is { } refusal)
        {
            throw new RefusedException(refusal);
        }

        if (decision.Events.Count == 0)
        {
            return [];
        }

        stream.AppendMany(decision.Events);
        IEvent[] appended = [.. stream.Events];
        foreach (var (index, stored) in appended.Index())
        {
            stored.Version = ++version;
            var link = Link(vault, stored, decision.Origins?[index] ?? origin, now, WithheldUntil(decision, stored, now), previousHash);
            EventHeaders.Write(link, stored);
            previousHash = link.Hash;
        }

        await _relay.CommitAsync(session, vault, appended, cancellation);
        Array.ForEach(appended, stored => Signals.CountEvent(_schema.Service, stored.EventTypeName));
        return appended;
    }

    private static Instant? WithheldUntil(Decision decision, IEvent stored, Instant now)
    {
        var own = (stored.Data as IWithheld)?.WithheldUntil;
        return decision.WithheldUntil > (own ?? now) ? decision.WithheldUntil : own;
    }

    private ChainedEvent Link(string vault, IEvent stored, Origin origin, Instant now, Instant? withheldUntil, string previousHash)
    {
        string salt = RandomNumberGenerator.GetHexString(32, lowercase: true);
        string payloadHash = Chain.HashPayload(salt, JsonElement.Parse(_store.Options.Serializer().ToJson(stored.Data)));
        var link = new ChainedEvent(
            _schema.Service, vault, stored.Version, Guid.CreateVersion7(), stored.EventTypeName, _schema.FormatOf(stored.Data), now,
            origin.Actor, origin.Cause, withheldUntil, payloadHash, previousHash, Hash: "", salt, Payload: null);
        return link with { Hash = Chain.HashHeader(link) };
    }

    private async Task<(string Hash, Instant At)> HeadAsync(
        IQuerySession session, string vault, long version, CancellationToken cancellation)
    {
        if (version == 0)
        {
            return ("", Instant.MinValue);
        }

        string sql = $"""
            select row(headers->>'hash'), row(headers->>'at'), row(type || ' ' || coalesce(headers->>'format', ''))
            from {_schema.Service}.mt_events where stream_id = ? and version = ?
            """;
        if (await session.AdvancedSql.QueryAsync<string, string, string>(sql, cancellation, vault, version) is not [var (hash, at, kind)])
        {
            throw new InvalidOperationException($"The last {_schema.Service} event of {vault} is missing. Run 'dispatch audit verify'.");
        }

        // A copy that an upgrade has left behind must not decide on a state that it reads only in part.
        _schema.RequireReadable(kind.Split(' ')[0], EventHeaders.FormatOf(kind.Split(' ')[^1]));
        return (hash, EventHeaders.Moment(at) ?? Instant.MinValue);
    }
}
