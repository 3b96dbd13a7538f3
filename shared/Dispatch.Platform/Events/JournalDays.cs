using Dispatch.Api.Audit;
using Dispatch.Domain.Time;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using NodaTime;
using NodaTime.Text;
using Npgsql;

namespace Dispatch.Platform.Events;

/// <summary>
/// A vault's stored events by day. An event belongs to the <c>date</c> in its payload or, if it has none that can be read, to the day on
/// which it was recorded. So every event is in exactly one day, whatever was done to it.
/// </summary>
internal sealed class JournalDays
{
    public const string IndexName = "events_by_date";

    private readonly NpgsqlDataSource _database;
    private readonly string _vault;
    private readonly List<string> _services = [];
    private readonly SortedSet<LocalDate> _dates = [];
    private readonly Dictionary<(string Service, long Version), LocalDate> _undated = [];

    private JournalDays(NpgsqlDataSource database, string vault)
    {
        _database = database;
        _vault = vault;
    }

    public IReadOnlyCollection<LocalDate> Dates => _dates;

    // Asked first, because even 'create index if not exists' waits for every commit that is under way.
    public static string IndexDefinition(string service) => $"""
        do $$ begin
            if to_regclass('{service}.{IndexName}') is null then
                create index {IndexName} on {service}.mt_events (stream_id, (data->>'date'));
            end if;
        end $$;
        """;

    public static async Task<JournalDays> LoadAsync(NpgsqlDataSource database, string vault, CancellationToken cancellation)
    {
        var days = new JournalDays(database, vault);
        var reader = new JournalReader(database);
        foreach (string service in JournalReader.Services)
        {
            if (await reader.LengthAsync(service, vault, cancellation) > 0)
            {
                days._services.Add(service);
            }
        }

        var zone = await days.ZoneAsync(cancellation);
        foreach (string service in days._services)
        {
            await days.AddDatesAsync(service, zone, cancellation);
        }

        return days;
    }

    /// <summary>In order of time, with nothing withheld.</summary>
    public async Task<List<ChainedEvent>> ReadAsync(LocalDate date, CancellationToken cancellation)
    {
        var streams = new List<Queue<ChainedEvent>>();
        foreach (string service in _services)
        {
            long[] undated =
                [.. _undated.Where(each => each.Key.Service == service && each.Value == date).Select(each => each.Key.Version)];
            string sql = $"""
                select {JournalReader.Columns} from {service}.mt_events
                where stream_id = $1 and (data->>'date' = $2 or version = any($3)) order by version
                """;
            object[] values = [_vault, LocalDatePattern.Iso.Format(date), undated];
            streams.Add(new(await _database.RowsAsync(sql, values, row => JournalReader.EventOf(service, _vault, row), cancellation)));
        }

        // Merged and not sorted, so that a stream keeps its order even where a time was tampered with.
        var events = new List<ChainedEvent>();
        while (streams.Where(stream => stream.Count > 0).MinBy(stream => stream.Peek().At) is { } earliest)
        {
            events.Add(earliest.Dequeue());
        }

        return events;
    }

    /// <summary>The day of each of these events that is stored.</summary>
    public async Task<Dictionary<long, LocalDate>> DatesOfAsync(string service, long[] versions, CancellationToken cancellation)
    {
        string sql = $"select version, coalesce(data->>'date', '') from {service}.mt_events where stream_id = $1 and version = any($2)";
        var rows = await _database.RowsAsync(
            sql, [_vault, versions], row => (Version: row.GetInt64(0), Date: row.GetString(1)), cancellation);
        return rows.ToDictionary(row => row.Version, row => IsoText.DateOf(row.Date) ?? _undated.GetValueOrDefault((service, row.Version)));
    }

    public async Task<List<string>> KindsAsync(CancellationToken cancellation)
    {
        var kinds = new SortedSet<string>(StringComparer.Ordinal);
        foreach (string service in _services)
        {
            string sql = $"select distinct type from {service}.mt_events where stream_id = $1";
            kinds.UnionWith(await _database.RowsAsync(sql, [_vault], row => row.GetString(0), cancellation));
        }

        return [.. kinds];
    }

    private async Task<DateTimeZone> ZoneAsync(CancellationToken cancellation)
    {
        const string Latest = $"""
            select data->>'timeZone' from {ServiceNames.Intake}.mt_events
            where stream_id = $1 and data->>'date' is null and type = 'network-set' order by version desc limit 1
            """;
        string? name = _services.Contains(ServiceNames.Intake)
            ? await _database.ScalarAsync(Latest, [_vault], cancellation) as string
            : null;
        return DateTimeZoneProviders.Tzdb.GetZoneOrNull(name ?? "") ?? DateTimeZone.Utc;
    }

    private async Task AddDatesAsync(string service, DateTimeZone zone, CancellationToken cancellation)
    {
        // One step through the index for each date: 'select distinct' would unpack every payload.
        string distinctDates = $"""
            with recursive dates(date) as (
                select min(data->>'date') from {service}.mt_events where stream_id = $1
                union all
                select (select min(data->>'date') from {service}.mt_events where stream_id = $1 and data->>'date' > dates.date)
                from dates where date is not null)
            select date from dates where date is not null
            """;
        var texts = await _database.RowsAsync(distinctDates, [_vault], row => row.GetString(0), cancellation);
        _dates.UnionWith(texts.Select(IsoText.DateOf).OfType<LocalDate>());

        string[] unreadable = [.. texts.Where(text => IsoText.DateOf(text) is null)];
        string undated = $"""
            select version, coalesce(headers->>'at', '') from {service}.mt_events
            where stream_id = $1 and (data->>'date' is null or data->>'date' = any($2))
            """;
        var rows = await _database.RowsAsync(undated, [_vault, unreadable], row => (row.GetInt64(0), row.GetString(1)), cancellation);
        foreach (var (version, at) in rows)
        {
            var date = (EventHeaders.Moment(at) ?? default).InZone(zone).Date;
            _undated[(service, version)] = date;
            _dates.Add(date);
        }
    }
}
