using Dispatch.Contracts;
using Dispatch.Domain.Input;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.Platform.Bus;

/// <summary>A message that its consumer could not deal with. Its body may hold amounts, and is not shown.</summary>
internal sealed record ParkedMessage(Guid Id, string Queue, DateTime ParkedAt, string Failure, bool Released);

internal sealed record RawMessage(Guid Id, string Queue, int Format, string Body);

/// <summary>Parked messages lie in the store and not in the broker, so that both buses have them and a backup holds them.</summary>
internal sealed class ParkedMessages(NpgsqlDataSource database)
{
    internal const string Definition = """
        create table if not exists shared.parked (
            id uuid not null, queue text not null, service text not null, format integer not null, body text not null,
            failure text not null, parked_at timestamptz not null default now(), released boolean not null, primary key (id, queue));
        """;

    public Task<List<ParkedMessage>> ListAsync(CancellationToken cancellation) => database.RowsAsync(
        "select id, queue, parked_at, failure, released from shared.parked order by parked_at", [],
        row => new ParkedMessage(row.GetGuid(0), row.GetString(1), row.GetDateTime(2), row.GetString(3), row.GetBoolean(4)), cancellation);

    /// <summary>Has the message's service take it again, within seconds or when it next runs.</summary>
    public Task ReleaseAsync(Guid id, CancellationToken cancellation) =>
        database.ScalarAsync("update shared.parked set released = true where id = $1", [id], cancellation);

    /// <exception cref="BadInputException">Nothing would send it again, and its vault would wait for it or lose demands.</exception>
    public async Task DropAsync(Guid id, CancellationToken cancellation)
    {
        if (await database.ScalarAsync("select queue from shared.parked where id = $1", [id], cancellation) is string queue
            && Queues.MessageOf(queue)?.IsAssignableTo(typeof(IHandedOver)) is true)
        {
            throw new BadInputException("ID", $"{id} of {queue} would never be sent again. Mend what made it fail, and retry it.");
        }

        await database.ScalarAsync("delete from shared.parked where id = $1", [id], cancellation);
    }

    internal Task ParkAsync(RawMessage raw, string service, string failure, bool released, CancellationToken cancellation) =>
        database.ScalarAsync("""
            insert into shared.parked (id, queue, service, format, body, failure, released) values ($1, $2, $3, $4, $5, $6, $7)
            on conflict (id, queue) do update set failure = $6, released = $7, parked_at = now()
            """, [raw.Id, raw.Queue, service, raw.Format, raw.Body, failure, released], cancellation);

    /// <summary>One of a later format waits for the release that can read it.</summary>
    internal Task<List<(RawMessage RawMessage, DateTime ParkedAt)>> ReleasedAsync(string[] services, CancellationToken cancellation) =>
        database.RowsAsync(
            "select id, queue, format, body, parked_at from shared.parked where released and service = any($1) and format <= $2",
            [services, MessageFormat.Current],
            row => (new RawMessage(row.GetGuid(0), row.GetString(1), row.GetInt32(2), row.GetString(3)), row.GetDateTime(4)), cancellation);

    /// <summary>Forgets a message that has been sent, unless it was parked again meanwhile.</summary>
    internal Task ForgetAsync(RawMessage raw, DateTime parkedAt, CancellationToken cancellation) => database.ScalarAsync(
        "delete from shared.parked where id = $1 and queue = $2 and parked_at = $3", [raw.Id, raw.Queue, parkedAt], cancellation);
}
