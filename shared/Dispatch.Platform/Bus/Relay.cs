using Dispatch.Contracts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Telemetry;
using JasperFx.Events;
using Marten;
using Microsoft.Extensions.Logging;

namespace Dispatch.Platform.Bus;

/// <summary>
/// Sends the message of each committed event: at once from the copy that recorded it, and from the outbox if that copy fails. Each
/// goes by itself, so none waits for another vault's, and a crash repeats a message but never loses one.
/// </summary>
internal sealed class Relay(IDocumentStore store, JournalSchema schema, Outbox outbox, MessageSender sender, ILogger<Relay> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger, atOnce: int.MaxValue)
{
    private bool _isFirstTurn = true;

    /// <summary>Commits the events, with a row in the outbox for each that has a message.</summary>
    public async Task CommitAsync(IDocumentSession session, string vault, IEnumerable<IEvent> appended, CancellationToken cancellation)
    {
        var owed = appended.Where(stored => schema.MessageOf(vault, stored.Data) is not null).ToList();
        owed.ForEach(stored => outbox.Add(session, vault, stored.Version));
        await session.SaveChangesAsync(cancellation);
        owed.ForEach(stored => Start(NameOf(vault, stored.Version), stopping => SendAsync(vault, stored, stopping)));
    }

    public Task HandOverAsync(string vault, IEnumerable<IEvent> committed, CancellationToken cancellation) => Task.WhenAll(committed
        .Where(stored => schema.MessageOf(vault, stored.Data) is IHandedOver)
        .Select(stored => Task.WhenAny(
            WhenFinished(NameOf(vault, stored.Version)),
            Task.Delay(MessageSender.CallerTimeout, cancellation))));

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        foreach (var (vault, version) in await outbox.TakeAsync(leasedToo: _isFirstTurn, cancellation))
        {
            Start(NameOf(vault, version), async stopping => await SendAsync(vault, await ReadAsync(vault, version), stopping));
        }

        _isFirstTurn = false;

        async Task<IEvent> ReadAsync(string vault, long version)
        {
            await using var session = store.QuerySession();
            var stored = (await session.Events.FetchStreamAsync(vault, version, fromVersion: version, token: cancellation)).Single();
            schema.RequireReadable(stored.EventTypeName, EventHeaders.FormatOf(stored.GetHeader(EventHeaders.Format)?.ToString()));
            return stored;
        }
    }

    private static string NameOf(string vault, long version) => $"{version} {vault}";

    private async Task SendAsync(string vault, IEvent stored, CancellationToken cancellation)
    {
        object message = schema.MessageOf(vault, stored.Data)!;
        using var span = Signals.Resume($"relay {stored.EventTypeName}", stored.GetHeader(EventHeaders.TraceParent)?.ToString());
        Signals.TagDay(message);
        await (await sender.DeliverAsync(message, stored.Id, cancellation)
            ? outbox.MarkSentAsync(vault, stored.Version, keep: message is IHandedOver, cancellation)
            : outbox.PostponeAsync(vault, stored.Version, cancellation));
    }
}
