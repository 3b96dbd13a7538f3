using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.App;
using Dispatch.Domain;
using Dispatch.Intake;
using Dispatch.Platform;
using Dispatch.Publishing;

namespace Dispatch.SystemTests;

public sealed class StoredHistoryTests(Servers servers)
{
    public static TheoryData<string> Releases => [.. StoredHistory.All.Select(history => history.Release)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_kind_of_event_is_in_a_stored_history() =>
        StoredHistory.KindsMissingFrom(StoredHistory.All.SelectMany(history => new ExportedHistory(history.Export).Events()))
            .ShouldBeEmpty($"Have {nameof(EventfulWeek)} bring these about, raise the version, and run 'bash infra/record.sh history'.");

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
        await using var dispatch = new Installation(servers, await RestoreAsync(history), Town.Of(1));
        await dispatch.RestartAsync();
        Task<AuditReport> AuditAsync() => HistoryAudit.VerifyAsync(
            dispatch.Store.Database, "V", dispatch.Clock.GetCurrentInstant(), [new ExportedHistory(history.Export).Head], Cancellation);

        var before = await AuditAsync();
        before.Faults.ShouldBeEmpty();
        before.DrawsSealed.ShouldBe(1);
        await foreach (var stored in dispatch.Get<JournalReader>().ReadAsync("V", cancellation: Cancellation))
        {
            object opened = StoredHistory.Schemas.Single(schema => schema.Service == stored.Service).Open(stored);
            Holds(JsonSerializer.SerializeToNode(opened, DomainJson.Options), JsonSerializer.SerializeToNode(stored.Payload))
                .ShouldBeTrue($"Some of {stored.Place()} is lost in reading it.");
        }

        foreach (var published in await dispatch.StoredAsync<RoutesPublished>())
        {
            string path = ApiClient.Day(published.Date, "risk");
            (await dispatch.Api.CallAsync(dispatch.Api.As(Role.Dispatcher), HttpMethod.Get, path)).Status.ShouldBe(200, path);
        }

        // The release left its last day under way, with the draw sealed, and the next one taking demands.
        var open = (await dispatch.StoredAsync<DemandPosted>())[^1];
        var plan = await dispatch.Rehearsal().PlayAsync(new(open.Date, []), Cancellation);

        plan.Routes.SelectMany(route => route.Stops).ShouldContain(stop => stop.Site == open.Demand.Site);
        var after = await Eventually.GetAsync(AuditAsync, audit => audit.DrawsRecomputed > before.DrawsRecomputed);
        after.Faults.ShouldBeEmpty();
        after.DaysChecked.ShouldBe(before.DaysChecked + 1);
    }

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
