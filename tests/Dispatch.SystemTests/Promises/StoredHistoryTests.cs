using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.App.Demo;
using Dispatch.App.Postgres;
using Dispatch.Domain.Days;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Verification;

namespace Dispatch.SystemTests;

public sealed class StoredHistoryTests(Servers servers)
{
    public static TheoryData<string> Releases => [.. StoredHistory.All.Select(history => history.Release)];

    public static TheoryData<string> Repairs =>
        [.. StoredHistory.All.Select(history => history.Release).Where(release => release.EndsWith("-repairs", StringComparison.Ordinal))];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_kind_of_event_is_in_a_stored_history()
    {
        var exports = StoredHistory.All.Select(history => new ExportedHistory(history.Export));

        StoredHistory.KindsMissingFrom(exports.SelectMany(export => export.Events().Concat(export.MachineEvents())))
            .ShouldBeEmpty($"Have {nameof(EventfulWeek)} bring these about, raise the version, and run 'bash infra/record.sh history'.");
    }

    // A journal stores only the events of its schema, so a stream whose schema were missing here would escape every test of promises.
    [Fact]
    public void Every_schema_of_events_is_held_to_the_promises() => (
        from assembly in SnapshotTests.Shipped
        from type in assembly.GetTypes()
        from property in type.GetProperties(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where property.PropertyType == typeof(JournalSchema)
        select (JournalSchema)property.GetValue(null)).ShouldBe(StoredHistory.Schemas, ignoreOrder: true);

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_release_s_export_verifies_with_no_store(string release)
    {
        var history = new StoredHistory(release);

        var run = await DispatchProcess.RunAsync("audit", "verify", "--file", history.Export, "--key", history.Key);

        run.ExitCode.ShouldBe(0, run.Results + run.Errors);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_release_s_store_opens_verifies_and_plans_on(string release)
    {
        var history = new StoredHistory(release);
        await using var dispatch = new Installation(servers, await RestoreAsync(history), TownOf(history));
        await dispatch.RestartAsync();
        Task<AuditReport> AuditAsync() => HistoryAudit.VerifyAsync(
            dispatch.Store.Database, "V", dispatch.Clock.GetCurrentInstant(), [new ExportedHistory(history.Export).Head], Cancellation);

        var before = await AuditAsync();
        before.Faults.ShouldBeEmpty();
        before.DrawsSealed.ShouldBeGreaterThan(0);
        await foreach (var stored in StoredHistory.AllEventsAsync(dispatch.Get<JournalReader>(), Cancellation))
        {
            object opened = StoredHistory.SchemaOf(stored).Open(stored);
            Holds(JsonSerializer.SerializeToNode(opened, StoredJson.Options), JsonSerializer.SerializeToNode(stored.Payload))
                .ShouldBeTrue($"Some of {stored.Place()} is lost in reading it.");
        }

        await EachDayShouldAnswerAsync(dispatch);
        await AnswersShouldBeTheSameAsync(dispatch, history);
        await ApproveWhatWaitsAsync(dispatch);

        // The release left its last day under way, with the draw sealed, and the next one taking demands.
        var open = (await dispatch.StoredAsync<DemandPosted>())[^1];
        var plan = await dispatch.Rehearsal().PlayAsync(new(open.Date, []), Cancellation);

        plan.Routes.SelectMany(route => route.Stops).ShouldContain(stop => stop.Site == open.Demand.Site);
        var after = await Eventually.GetAsync(
            AuditAsync, audit => audit.DrawsSealed == 1 && audit.DrawsRecomputed > before.DrawsRecomputed);
        after.Faults.ShouldBeEmpty();
        after.DaysChecked.ShouldBe(before.DaysChecked + 1);
    }

    [Theory]
    [MemberData(nameof(Repairs))]
    public async Task A_release_s_events_fold_again_into_the_days_that_it_showed(string release)
    {
        var history = new StoredHistory(release);
        await using var dispatch = new Installation(servers, await RestoreAsync(history), TownOf(history));

        var rebuild = await dispatch.CommandAsync("rebuild");

        rebuild.ExitCode.ShouldBe(0, rebuild.Errors);
        await dispatch.RestartAsync(ServiceNames.Intake, ServiceNames.Publishing);
        await AnswersShouldBeTheSameAsync(dispatch, history);
    }

    private static async Task EachDayShouldAnswerAsync(Installation dispatch)
    {
        var api = dispatch.Api;
        var service = await api.GetAsync(api.As(Role.Manager), "/reports/service", Cancellation);
        var closes = (await dispatch.StoredAsync<RoutesPublished>()).Select(published => published.WithheldUntil).Distinct();
        service.GetProperty("days").GetInt32().ShouldBeGreaterThanOrEqualTo(closes.Count(at => at <= dispatch.Clock.GetCurrentInstant()));
        foreach (var published in await dispatch.StoredAsync<RoutesPublished>())
        {
            var story = await api.GetAsync(api.As(Role.Auditor), ApiClient.Day(published.Date, "story"), Cancellation);
            story.ToString().ShouldNotContain("unreadable");
            var progress = await api.GetAsync(api.As(Role.Dispatcher), ApiClient.Day(published.Date, "progress"), Cancellation);
            var pages = new List<string> { "plan", "plan?include=lottery", "demands", "postings", "risk" };
            var trips = progress.GetProperty("trips").EnumerateArray();
            foreach (var trip in trips.Where(trip => trip.GetProperty("stops").GetArrayLength() > 0))
            {
                pages.Add($"routes/{trip.GetProperty("vehicle")}?trip={trip.GetProperty("trip")}");
                pages.Add($"arrivals/{trip.GetProperty("stops")[0].GetProperty("site")}");
            }

            foreach (string path in pages.Select(page => ApiClient.Day(published.Date) + page))
            {
                var answer = await api.CallAsync(api.As(Role.Dispatcher), HttpMethod.Get, path);
                answer.Status.ShouldBe(200, $"{path}: {answer.Body}");
            }
        }
    }

    // Wording and alerts may get better. What was planned, reported and counted may not change.
    private static async Task AnswersShouldBeTheSameAsync(Installation dispatch, StoredHistory history)
    {
        if (!File.Exists(history.Answers))
        {
            return;
        }

        string[] facts = ["status", "version", "publishedVersion", "pendingVersion", "metres", "routes", "waivers", "breaches", "leftOver"];
        string[] tripFacts = ["version", "crew", "depart", "departed", "return", "returned", "stops", "cash"];
        foreach (var (path, then) in JsonNode.Parse(await File.ReadAllTextAsync(history.Answers, Cancellation)).AsObject())
        {
            var now = JsonSerializer.SerializeToNode(await dispatch.Api.GetAsync(dispatch.Api.As(Role.Dispatcher), path, Cancellation));
            if (then is JsonArray)
            {
                ShouldHold(now, then, path);
                continue;
            }

            foreach (string fact in facts.Where(fact => then[fact] is not null))
            {
                ShouldHold(now[fact], then[fact], $"{path}, {fact}");
            }

            foreach (var trip in then["trips"]?.AsArray() ?? [])
            {
                var same = now["trips"].AsArray()
                    .Single(each => Holds(each["vehicle"], trip["vehicle"]) && Holds(each["trip"], trip["trip"]));
                foreach (string fact in tripFacts.Where(fact => trip[fact] is not null))
                {
                    ShouldHold(same[fact], trip[fact], $"{path}, {trip["vehicle"]}, {fact}");
                }
            }
        }
    }

    // A change that the release proposed must still pass today's checker, and reach the drivers.
    private static async Task ApproveWhatWaitsAsync(Installation dispatch)
    {
        var today = (await dispatch.StoredAsync<RoutesPublished>())[^1].Date;
        var waiting = await dispatch.Api.PlanAsync(today);
        if (waiting["status"] == "awaiting-approval")
        {
            var approved = await dispatch.Api.DecideAsync(dispatch.Api.As(Role.Approver), today, "approval");
            (approved["status"], approved["version"]).ShouldBe(("published", waiting["version"]), approved.Body.ToString());
        }
    }

    // The test needs of the history's network only its vault's hours and time zone.
    private static Scenario TownOf(StoredHistory history)
    {
        var town = JsonNode.Parse(Town.Json(sites: 1, days: 1));
        var network = new ExportedHistory(history.Export).Events().First(stored => stored.Type == "network-set");
        town["timeZone"] = network.Payload.Value.GetProperty("timeZone").GetString();
        return ScenarioFile.Parse(town.ToJsonString());
    }

    private static void ShouldHold(JsonNode now, JsonNode then, string place) =>
        Holds(now, then).ShouldBeTrue($"{place} was {then.ToJsonString()}, and is {now?.ToJsonString()}");

    // A later release may add fields.
    private static bool Holds(JsonNode read, JsonNode stored) => stored switch
    {
        JsonObject fields => fields.All(field => Holds(read?[field.Key], field.Value)),
        JsonArray items =>
            items.Count == (read as JsonArray)?.Count && items.Zip(read.AsArray()).All(pair => Holds(pair.Second, pair.First)),
        _ => JsonNode.DeepEquals(read, stored),
    };

    private async Task<string> RestoreAsync(StoredHistory history)
    {
        string database = await servers.NewDatabaseAsync();
        await using var store = await Store.OpenAsync(database, Cancellation);
        await Backups.RestoreAsync(store, history.Backup, Cancellation);
        return database;
    }
}
