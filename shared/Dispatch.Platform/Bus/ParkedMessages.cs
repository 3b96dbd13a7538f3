using Npgsql;

namespace Dispatch.Platform;

/// <summary>A message that its consumer could not deal with. Its body may hold amounts, and is not shown.</summary>
public sealed record ParkedMessage(Guid Id, string Queue, DateTime ParkedAt, string Failure, bool Released);

/// <summary>Parked messages lie in the store and not in the broker, so that both buses have them and a backup holds them.</summary>
public sealed class ParkedMessages(NpgsqlDataSource database)
{
    internal const string Definition = """
        create table if not exists shared.parked (
            id uuid not null, queue text not null, service text not null, body text not null, failure text not null,
            parked_at timestamptz not null default now(), released boolean not null, primary key (id, queue));
        """;

    public Task<List<ParkedMessage>> ListAsync(CancellationToken cancellation) => database.RowsAsync(
        "select id, queue, parked_at, failure, released from shared.parked order by parked_at", [],
        row => new ParkedMessage(row.GetGuid(0), row.GetString(1), row.GetDateTime(2), row.GetString(3), row.GetBoolean(4)), cancellation);

    /// <summary>Has the message's service take it again, within seconds or when it next runs.</summary>
    public Task ReleaseAsync(Guid id, CancellationToken cancellation) =>
        database.ScalarAsync("update shared.parked set released = true where id = $1", [id], cancellation);

    public Task DropAsync(Guid id, CancellationToken cancellation) =>
        database.ScalarAsync("delete from shared.parked where id = $1", [id], cancellation);

    internal Task ParkAsync(
        Guid id, string queue, string service, string body, string failure, bool released, CancellationToken cancellation) =>
        database.ScalarAsync("""
            insert into shared.parked (id, queue, service, body, failure, released) values ($1, $2, $3, $4, $5, $6)
            on conflict (id, queue) do update set failure = $5, released = $6, parked_at = now()
            """, [id, queue, service, body, failure, released], cancellation);

    /// <summary>Sends each released message and then forgets it, unless it was parked again meanwhile.</summary>
    internal async Task SendReleasedAsync(string[] services, Func<Guid, string, string, Task> send, CancellationToken cancellation)
    {
        var released = await database.RowsAsync(
            "select id, queue, body, parked_at from shared.parked where released and service = any($1) order by parked_at", [services],
            row => (row.GetGuid(0), row.GetString(1), row.GetString(2), row.GetDateTime(3)), cancellation);
        foreach (var (id, queue, body, parkedAt) in released)
        {
            await send(id, queue, body);
            await database.ScalarAsync(
                "delete from shared.parked where id = $1 and queue = $2 and parked_at = $3", [id, queue, parkedAt], cancellation);
        }
    }
}
