using System.Text.Json.Nodes;
using Dispatch.App.Demo;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Operations;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class SlowVaultTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_vault_whose_commits_hang_holds_up_no_cut_off_message_or_deadline_of_another()
    {
        // With no time-out, whatever waited for a slow vault would wait for good.
        await using var dispatch = new Installation(servers, $"{await servers.NewDatabaseAsync()};Command Timeout=0", Of(2));
        await dispatch.RestartAsync();
        using ApiClient inIntake = await VaultAsync(dispatch, "I", "07:00"), inPublishing = await VaultAsync(dispatch, "P", "07:00");
        using var quick = await VaultAsync(dispatch, "V", "07:10");
        await inPublishing.CloseAsync(Monday);
        await inPublishing.PlanOnceAsync(Monday, "published");
        await inPublishing.PostDemandAsync(Tuesday, "B2");

        // Each commit of these two stops with its events written and numbered, as on a stalled disk.
        await using var holder = await dispatch.Store.Database.OpenConnectionAsync(Cancellation);
        await using var hold = new Npgsql.NpgsqlCommand("""
            select pg_advisory_lock(5);
            create function hang() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock_shared(5); return null; end';
            create trigger hang after insert on intake.mt_events for each row when (new.stream_id = 'I') execute function hang();
            create trigger hang after insert on publishing.mt_events for each row when (new.stream_id = 'P') execute function hang();
            """, holder);
        await hold.ExecuteNonQueryAsync(Cancellation);
        var closing = inPublishing.CloseAsync(Tuesday);
        dispatch.SkipTo(Monday, 7);
        await Eventually.GetAsync(
            () => dispatch.Store.Database.ScalarAsync("""
                select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'
                """, [], Cancellation), hanging => hanging is 2L);

        dispatch.SkipTo(Monday, 7, 10);
        await quick.PlanOnceAsync(Monday, "published");
        dispatch.SkipTo(Monday, 16);
        await Eventually.GetAsync(dispatch.StoredAsync<RouteReleased>, released => released.Count > 0);
        (await inIntake.PlanAsync(Monday))["status"].ShouldBe("open");

        hold.CommandText = "select pg_advisory_unlock(5)";
        await hold.ExecuteNonQueryAsync(Cancellation);
        (await closing).Status.ShouldBe(202);
        await Eventually.GetAsync(() => inIntake.PlanAsync(Monday), day => day["status"] != "open");
        await inPublishing.PublishedAsync(Tuesday);
    }

    private async Task<ApiClient> VaultAsync(Installation dispatch, string id, string cutOff)
    {
        var town = JsonNode.Parse(Json(sites: 2, days: 0));
        (town["vault"]["id"], town["vault"]["cutOff"]) = (id, cutOff);
        var api = new ApiClient(dispatch.Url, id, new TokenKeys(servers.Data));
        await new Rehearsal(ScenarioFile.Parse(town.ToJsonString()), api, dispatch.Clock, _ => { }).SetNetworkAsync(Cancellation);
        (await api.PostDemandAsync(Monday, "B1")).Status.ShouldBe(200);
        return api;
    }
}
