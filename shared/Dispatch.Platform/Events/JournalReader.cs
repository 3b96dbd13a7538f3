using System.Runtime.CompilerServices;
using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using NodaTime;
using Npgsql;

namespace Dispatch.Platform.Events;

/// <summary>Reads events as they lie in the database, past Marten and every .NET type: an audit must see what is really stored.</summary>
internal sealed class JournalReader(NpgsqlDataSource database)
{
    /// <summary>What <see cref="EventOf"/> reads.</summary>
    internal const string Columns = "version, id, type, coalesce(headers, 'null')::text, data::text";

    private const int PageSize = 500;

    // Far deeper than any event, and shallow enough for an answer or an export to hold the payload.
    private static readonly JsonDocumentOptions Shallow = new() { MaxDepth = 32 };

    /// <summary>The services that keep a stream per vault.</summary>
    public static IReadOnlyList<string> Services { get; } = [ServiceNames.Intake, ServiceNames.Publishing];

    /// <summary>All of a vault's streams as one history, in order of time, with nothing withheld.</summary>
    /// <param name="after">For each of <see cref="Services"/>, the last version already read.</param>
    public async IAsyncEnumerable<ChainedEvent> ReadAsync(
        string vault, IReadOnlyList<long>? after = null, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var pages = new List<Queue<ChainedEvent>>();
        foreach (var (index, service) in Services.Index())
        {
            pages.Add(await ExistsAsync(service, cancellation) ? await PageAsync(service, vault, after?[index] ?? 0, cancellation) : []);
        }

        while (pages.Where(page => page.Count > 0).MinBy(page => page.Peek().At) is { } earliest)
        {
            var next = earliest.Dequeue();
            yield return next;
            if (earliest.Count == 0)
            {
                pages[pages.IndexOf(earliest)] = await PageAsync(next.Service, vault, next.Version, cancellation);
            }
        }
    }

    /// <summary>How many events the stream is recorded to have.</summary>
    public async Task<long> LengthAsync(string service, string vault, CancellationToken cancellation) =>
        await ExistsAsync(service, cancellation)
            ? await database.ScalarAsync($"select version from {service}.mt_streams where id = $1", [vault], cancellation) as long? ?? 0
            : 0;

    /// <summary>The length of the stream of each of <see cref="Services"/>.</summary>
    public Task<long[]> LengthsAsync(string vault, CancellationToken cancellation) =>
        Task.WhenAll(Services.Select(service => LengthAsync(service, vault, cancellation)));

    /// <summary>
    /// The versions of events that a rebuild would leave out or take out of turn. It goes by two of Marten's columns that no hash covers.
    /// </summary>
    public async Task<List<long>> MisfiledAsync(string service, string vault, CancellationToken cancellation) =>
        await ExistsAsync(service, cancellation)
            ? await database.RowsAsync($"""
                select version from (
                    select version, is_archived or seq_id < lag(seq_id) over (order by version) as misfiled
                    from {service}.mt_events where stream_id = $1) events
                where misfiled order by version
                """, [vault], row => row.GetInt64(0), cancellation)
            : [];

    /// <summary>The trace in which the stream's last event was recorded; null if it had none, or is of another type.</summary>
    public async Task<string?> TraceOfLastAsync(string service, string vault, string type, CancellationToken cancellation) =>
        await database.ScalarAsync($"""
            select case when type = $2 then headers->>'{EventHeaders.TraceParent}' end from {service}.mt_events
            where stream_id = $1 order by version desc limit 1
            """, [vault, type], cancellation) as string;

    /// <summary>The time of the latest event of any vault.</summary>
    internal async Task<Instant?> LastMomentAsync(CancellationToken cancellation)
    {
        var moments = new List<Instant?>();
        foreach (string service in Services)
        {
            // Run apart, a service may read only some of the streams.
            const string Readable = "select has_schema_privilege(oid, 'usage') from pg_namespace where nspname = $1";
            if (await database.ScalarAsync(Readable, [service], cancellation) is true && await ExistsAsync(service, cancellation))
            {
                string sql = $"""
                    select e.headers->>'at' from {service}.mt_streams s
                    join {service}.mt_events e on e.stream_id = s.id and e.version = s.version
                    order by (e.headers->>'at')::timestamptz desc limit 1
                    """;
                moments.Add(EventHeaders.Moment(await database.ScalarAsync(sql, [], cancellation) as string));
            }
        }

        return moments.Max();
    }

    internal static ChainedEvent EventOf(string service, string vault, NpgsqlDataReader row) => EventHeaders.Read(
        service, vault, row.GetInt64(0), row.GetGuid(1), row.GetString(2), JsonOf(row.GetString(3)), JsonOf(row.GetString(4)));

    // PostgreSQL takes JSON that is nested too deeply for us. It is passed on as text, which fails its hash.
    private static JsonElement JsonOf(string text)
    {
        try
        {
            return JsonElement.Parse(text, Shallow);
        }
        catch (JsonException)
        {
            return JsonSerializer.SerializeToElement(text);
        }
    }

    private async Task<bool> ExistsAsync(string service, CancellationToken cancellation) =>
        await database.ScalarAsync("select to_regclass($1) is not null", [$"{service}.mt_events"], cancellation) is true;

    private async Task<Queue<ChainedEvent>> PageAsync(string service, string vault, long after, CancellationToken cancellation)
    {
        await using var command = database.Command($"""
            select {Columns} from {service}.mt_events
            where stream_id = $1 and version > $2 order by version limit {PageSize}
            """, [vault, after]);
        await using var rows = await command.ExecuteReaderAsync(cancellation);
        var page = new Queue<ChainedEvent>();
        while (await rows.ReadAsync(cancellation))
        {
            page.Enqueue(EventOf(service, vault, rows));
        }

        return page;
    }
}
