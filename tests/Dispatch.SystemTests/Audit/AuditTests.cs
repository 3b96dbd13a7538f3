using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Stories;
using Dispatch.Publishing.Audit.Verification;
using Dispatch.Publishing.Operations;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class AuditTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_auditor_verifies_the_chain_while_the_plan_is_withheld_and_sees_it_once_the_vault_closes()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(6, days: 1));
        await dispatch.PlayAsync(0);

        // A timer releases the routes, and may go on to raise alerts about them.
        await Eventually.GetAsync(dispatch.StoredAsync<RouteReleased>, released => released.Count > 0);
        var during = await PagedHistoryAsync(dispatch);
        var withheld = during.Where(stored => stored.Payload is null && stored.Salt is null).Select(stored => stored.Type).ToList();
        withheld.Take(3).ShouldBe(["plan-drawn", "plan-published", "route-released"]);
        withheld.Skip(3).ShouldAllBe(type => type == "route-released" || type == "trip-alert-raised");
        during.ShouldNotContain(stored => stored.Type == "draw-revealed");
        during.Single(stored => stored.Type == "day-received")
            .Cause.ShouldEndWith(during.Single(stored => stored.Type == "day-closed").Id.ToString());
        foreach (var stream in during.GroupBy(stored => stored.Service))
        {
            var chain = new Chain();
            stream.SelectMany(chain.Add).ToList().ShouldBeEmpty();
        }

        await dispatch.Rehearsal().EndAsync(Cancellation);
        (await PagedHistoryAsync(dispatch)).ShouldAllBe(stored => stored.Payload != null && stored.Salt != null);
    }

    [Fact]
    public async Task Verify_finds_an_event_or_a_lottery_that_was_changed_removed_or_moved()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(6));
        await dispatch.PlayAsync(0);
        await dispatch.PlayAsync(1);
        await dispatch.Rehearsal().EndAsync(Cancellation);
        string lottery = (await dispatch.StoredAsync<PlanDrawn>())[0].Lottery;
        await dispatch.RestartAsync(ServiceNames.Optimization);
        string[] tables = ["intake.mt_events", "publishing.mt_events", "shared.blobs"];
        Task Run(string sql) => dispatch.Store.Database.ScalarAsync(sql, [], Cancellation);
        await Run(string.Concat(tables.Select(table => $"create table {table}_before as table {table};")));

        (string Sql, string Finding)[] tamperings =
        [
            ("update intake.mt_events set data = jsonb_set(data, '{demand,deliver}', '1') where version = 2",
                "intake event 2 (demand-posted): its payload"),
            ("""update intake.mt_events set headers = headers || '{"actor": "branch:B9"}' where version = 3""",
                "intake event 3 (demand-posted): its header"),
            ("update publishing.mt_events set headers = null where version = 4", "publishing event 4 (plan-drawn): its header"),
            ("delete from publishing.mt_events where version = 2", "event 2 should come here"),
            ("delete from intake.mt_events where version = 15", "had 15 events, but ends at 14"),
            ("update intake.mt_events set version = -version where version in (2, 3);"
                + "update intake.mt_events set version = 5 + version where version < 0", "it was moved"),
            ("update publishing.mt_events set data = jsonb_set(data, '{entry}', '9999') where version = 4", "its secret draws entry"),
            ("""update publishing.mt_events set data = data || '{"secret": "00"}' where type = 'draw-revealed'""",
                "not the one that was committed to"),
            ("""update publishing.mt_events set headers = headers || '{"format": "2"}' where version = 1""",
                "'day-received' is of format 2, but this release reads up to 1"),
            ("update publishing.mt_events set type = 'day-dreamt' where version = 1", "knows no event 'day-dreamt'"),
            ("""update publishing.mt_events set data = jsonb_set(data, '{plan,waivers}', '[{"rule": "visit-gap"}]') where version = 5""",
                "lacks an approver"),
            ("update intake.mt_events set seq_id = 1000 where version = 2", "intake event 3: it was archived, or moved"),
            ("update publishing.mt_events set is_archived = true where version = 5", "publishing event 5: it was archived, or moved"),
            ("update publishing.mt_events set data = data #- '{demands,0}' where version = 1", "closing 1 is not the same"),
            ("""update intake.mt_events set data = data || '{"editors": []}' where version = 15""", "closing 2 is not the same"),
            ("""update publishing.mt_events set data = data || '{"closing": 7}' where version = 1""", "Intake has no closing 7"),
            ("update publishing.mt_events set data = '[]' where version = 1", "cannot be replayed"),
            ("""update intake.mt_events set data = data || '{"date": "2027-02-31"}' where version = 2""", "its payload was changed"),
            ($"update publishing.mt_events set data = '{new string('[', 100)}{new string(']', 100)}' where version = 4",
                "its payload was changed"),
            ($"update shared.blobs set content = 'x' where hash = '{lottery}'", $"{lottery} was changed"),
        ];

        // An export has neither Marten's columns nor the streams' recorded lengths.
        string[] storeOnly = ["seq_id", "is_archived", "delete from intake"];
        foreach (var (sql, finding) in tamperings)
        {
            await Run(sql);
            string.Join('\n', (await dispatch.AuditAsync()).Faults).ShouldContain(finding, customMessage: sql);
            await TheEvidenceShouldStillBeThereAsync(dispatch, sql, inExport: !storeOnly.Any(sql.Contains));
            await Run(string.Concat(tables.Select(table => $"delete from {table}; insert into {table} table {table}_before;")));
        }

        (await dispatch.AuditAsync()).Faults.ShouldBeEmpty();
    }

    // Whatever was done to an event, it is exported, replayed, and in the story of exactly one day.
    private static async Task TheEvidenceShouldStillBeThereAsync(Installation dispatch, string tampering, bool inExport)
    {
        var database = dispatch.Store.Database;
        var now = dispatch.Clock.GetCurrentInstant();
        var stored = await new JournalReader(database).ReadAsync("V", cancellation: Cancellation).ToListAsync(Cancellation);
        using var folder = new ScratchFolder();
        await using (var file = File.Create(folder.PathOf("export")))
        {
            await HistoryExport.WriteAsync(file, database, "V", now, keys: null, Cancellation);
        }

        var export = new ExportedHistory(folder.PathOf("export"));
        export.Events().Count().ShouldBe(stored.Count, tampering);
        ((await HistoryAudit.VerifyAsync(export, [], Cancellation)).Faults.Count > 0).ShouldBe(inExport, tampering);

        var replay = new ReplayText();
        stored.ForEach(each => replay.Tell(each, now).ShouldContain(each.Type));

        var days = await JournalDays.LoadAsync(database, "V", Cancellation);
        var rows = new List<(string, long)>();
        foreach (var date in days.Dates)
        {
            var story = StoryWriter.Write("V", date, await days.ReadAsync(date, Cancellation), now);
            rows.AddRange(story.Rows.Select(row => (row.Service, row.Number)));
        }

        rows.ShouldBe(stored.Select(each => (each.Service, each.Version)), ignoreOrder: true, tampering);
    }

    private static async Task<List<ChainedEvent>> PagedHistoryAsync(Installation dispatch)
    {
        var (events, page) = (new List<ChainedEvent>(), new EventPage([], "0.0", More: true, End: ""));
        while (page.More)
        {
            page = (await dispatch.Api.GetAsync(dispatch.Api.As(Role.Auditor), $"/events?limit=3&after={page.Next}", Cancellation))
                .Deserialize<EventPage>(DomainJson.Options);
            events.AddRange(page.Events);
        }

        return events;
    }
}
