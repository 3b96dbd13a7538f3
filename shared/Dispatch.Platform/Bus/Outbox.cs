using Dispatch.Platform.Storage;
using Marten;
using Npgsql;

namespace Dispatch.Platform.Bus;

/// <summary>
/// Which of a service's events still owe a message. A row commits with its event and stands alone, so unlike a position in the
/// global sequence it neither waits for a slow transaction nor passes one over.
/// </summary>
internal sealed class Outbox(NpgsqlDataSource database, string service)
{
    // How long a message is left to the copy that took it.
    private const string LeaseEnd = "now() + interval '5 seconds'";

    public static string Definition(string service) => $"""
        create table if not exists {service}.outbox (
            vault text not null, version bigint not null, due_at timestamptz, written_at timestamptz not null default now(),
            primary key (vault, version));
        create index if not exists outbox_by_due_at on {service}.outbox (due_at) where due_at is not null;
        """;

    /// <summary>For a restored store: what was on the broker is in no backup, and consumers stand a repeat.</summary>
    public static string Rewind(string service) => $"""
        do $$ begin
            if to_regclass('{service}.outbox') is not null then
                update {service}.outbox set due_at = written_at;
            end if;
        end $$;
        """;

    public void Add(IDocumentSession session, string vault, long version) =>
        session.QueueSqlCommand($"insert into {service}.outbox (vault, version, due_at) values (?, ?, {LeaseEnd})", vault, version);

    /// <param name="leasedToo">Also those that a copy has in hand, or had when it died.</param>
    public Task<List<(string Vault, long Version)>> TakeAsync(bool leasedToo, CancellationToken cancellation) => database.RowsAsync($"""
        update {service}.outbox set due_at = {LeaseEnd} where (vault, version) in (
            select vault, version from {service}.outbox where due_at <= {(leasedToo ? "'infinity'" : "now()")}
            order by due_at limit 200 for update skip locked)
        returning vault, version
        """, [], row => (row.GetString(0), row.GetInt64(1)), cancellation);

    /// <summary>
    /// For a message that the broker has, but its consumer has not answered. The pause grows with its age, so that the repeats for a
    /// stuck vault do not take all of a consumer's places.
    /// </summary>
    public Task PostponeAsync(string vault, long version, CancellationToken cancellation) => database.ScalarAsync($"""
        update {service}.outbox set due_at = now() + least(greatest(now() - written_at, interval '1 minute'), interval '1 hour')
        where vault = $1 and version = $2 and due_at is not null
        """, [vault, version], cancellation);

    /// <param name="keep">Leaves the row for a week, so that a restore can send its message again.</param>
    public Task MarkSentAsync(string vault, long version, bool keep, CancellationToken cancellation) => database.ScalarAsync(
        keep
            ? $"""
                with old as (delete from {service}.outbox where vault = $1 and due_at is null and written_at < now() - interval '7 days')
                update {service}.outbox set due_at = null where vault = $1 and version = $2 and due_at is not null
                """
            : $"delete from {service}.outbox where vault = $1 and version = $2",
        [vault, version], cancellation);
}
