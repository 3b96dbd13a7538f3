using System.Text.Json;
using Dispatch.Api.Reasons;
using Dispatch.Api.Reports;
using Dispatch.Domain.Stored;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>The days of a report, each as its <see cref="DayReport"/> has it.</summary>
/// <param name="Currency">The vault's, on the last of them.</param>
internal sealed record ReportedDays<TRow>(int Days, string? Currency, List<TRow> Rows);

/// <summary>Keeps each <see cref="DayReport"/> current, and reads them. It gives no day that is still withheld.</summary>
internal sealed class DayReports(Journal<VaultBook> journal, IPublishingStore store, NetworkStore networks, DayPaths paths, IClock clock)
{
    private const int MostRows = 1_000_000;
    private const int DaysAtOnce = 31;
    private const string Schema = ServiceNames.Publishing;

    private const string InRange = $"{DayPath.KeyIsOfVault} and right(d.id, 10) collate \"C\" between ? and ?";

    // The case makes PostgreSQL open a day's state only if its report is out of date.
    private static readonly string Outdated = $"""
        select d.id from {Schema}.mt_doc_dayrecord d
            left join {Schema}.mt_doc_latestdayevent e on e.id = d.id
            left join {Schema}.mt_doc_dayreport r on r.id = d.id
        where case when r.edition = {DayReport.CurrentEdition} and r.latest_event = coalesce((e.data->>'event')::uuid, '{Guid.Empty}')
            then false else (d.data->'state'->'closed'->'times'->>'closes')::timestamptz <= ? end
        """;

    /// <summary>The keys of every vault's days that have ended, or have had an event, since they were worked out.</summary>
    public async Task<IReadOnlyList<string>> OutdatedAsync(CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return await session.AdvancedSql.QueryAsync<string>(Outdated, cancellation, clock.GetCurrentInstant().ToDateTimeOffset());
    }

    public async Task RefreshAsync(string key, CancellationToken cancellation)
    {
        // The event first: if another comes before the state is read, the report is only worked out once more.
        await using var session = store.LightweightSession();
        var latest = await session.LoadAsync<LatestDayEvent>(key, cancellation);
        var state = (await DayRecord.LoadAsync(session, DayPath.OfKey(key), cancellation))!;
        var network = await networks.OfDayAsync(state, cancellation);
        session.Store(DayReport.Of(key, latest?.Event ?? Guid.Empty, state, network, await paths.OfAsync(state, cancellation)));
        await session.SaveChangesAsync(cancellation);
    }

    /// <param name="part">The name of one of <see cref="DayReport"/>'s lists, as it is stored.</param>
    public async Task<ReportedDays<TRow>> ReadAsync<TRow>(DayRange range, string part, CancellationToken cancellation)
    {
        var now = clock.GetCurrentInstant();
        object[] inRange = [range.Vault, range.Vault, range.First, range.Last];
        await using var session = journal.Read();
        var sql = session.AdvancedSql;
        var outdated = await sql.QueryAsync<string>($"{Outdated} and {InRange}", cancellation, [now.ToDateTimeOffset(), .. inRange]);
        foreach (string key in outdated)
        {
            await RefreshAsync(key, cancellation);
        }

        var keys = await sql.QueryAsync<string>(
            $"select d.id from {Schema}.mt_doc_dayreport d where {InRange} and d.is_closed and d.closes_unix_milliseconds <= ?",
            cancellation, [.. inRange, now.ToUnixTimeMilliseconds()]);
        var found = new ReportedDays<TRow>(keys.Count, Currency: null, []);
        foreach (string[] some in keys.Order(StringComparer.Ordinal).Chunk(DaysAtOnce))
        {
            string query = $"""
                select json_build_object('id', id, 'currency', currency, 'rows', data->'{part}')::text
                from {Schema}.mt_doc_dayreport where id = any(?) order by id collate "C"
                """;
            var days = await sql.QueryAsync<string>(query, cancellation, new object[] { some });
            found = days.AsParallel().AsOrdered().Select(Parse<TRow>).ToList().Aggregate(found, Add);
        }

        return found;
    }

    private static Part<TRow> Parse<TRow>(string json) => JsonSerializer.Deserialize<Part<TRow>>(json, StoredJson.Options)!;

    // Amounts from before the vault named its currency are in that currency too.
    private static ReportedDays<TRow> Add<TRow>(ReportedDays<TRow> found, Part<TRow> day)
    {
        bool hasAmounts = typeof(TRow) != typeof(ServiceRow);
        if (hasAmounts && found.Currency is { } earlier && day.Currency is { } later && earlier != later)
        {
            throw new RefusedException(Refusal.Conflict(WhyRefused.ReportMixesCurrencies(DayPath.OfKey(day.Id).Date)));
        }

        found.Rows.AddRange(day.Rows);
        return found.Rows.Count <= MostRows
            ? found with { Currency = day.Currency ?? found.Currency }
            : throw new RefusedException(Refusal.Conflict(WhyRefused.ReportTooLong(MostRows)));
    }

    private sealed record Part<TRow>(string Id, string? Currency, List<TRow> Rows);
}
