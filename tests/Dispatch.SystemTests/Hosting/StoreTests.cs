using Dispatch.App.Hosting;
using Dispatch.App.Provisioning;
using Dispatch.Domain.Input;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Npgsql;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed partial class StoreTests(Servers servers) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backup_restores_to_a_store_that_sends_again_what_was_on_the_broker_and_can_be_run_apart()
    {
        var town = Of(6);
        await using var dispatch = await Installation.StartAsync(servers, town);
        await dispatch.PlayAsync(0);
        await dispatch.RestartAsync(ServiceNames.Intake);
        var admin = new Administrator(dispatch.Url, dispatch.Api);
        await admin.CallAsync(HttpMethod.Put, "/map", TownExtract.Of());
        await admin.SettledMapAsync();
        await dispatch.Api.PostAndCloseAsync(town.Days[1]);
        await dispatch.DisposeAsync();

        // As if a broker had taken the closing, and was then lost with the database.
        await using var database = NpgsqlDataSource.Create(dispatch.Database);
        await database.ScalarAsync("update intake.outbox set due_at = null", [], Cancellation);
        string file = _folder.PathOf("the vault's.dump");
        (await dispatch.CommandAsync("backup", "--out", file)).Errors.ShouldBeEmpty();
        (await dispatch.CommandAsync("restore", file)).ExitCode.ShouldBe(2);

        await using var restored = new Installation(servers, await servers.NewDatabaseAsync(), town);
        (await restored.CommandAsync("restore", file)).Errors.ShouldStartWith("Restored.");
        await restored.RestartAsync();
        (await restored.Api.PublishedAsync(Tuesday)).Paths.ShouldNotBeEmpty("the map is in the backup");
        var report = await restored.AuditAsync();
        report.Faults.ShouldBeEmpty();
        report.DaysChecked.ShouldBe(2);

        // Provisioning hands what the administrator restored to the services' own roles.
        var passwords = RunningServices.All.ToDictionary(service => service.Name, _ => $"{Guid.NewGuid():N}");
        await DatabaseRoles.CreateAsync(restored.Store.Database, passwords, Cancellation);
        await restored.DisposeAsync();
        await using var intake = await AloneAsync(ServiceNames.Intake);
        await using var publishing = await AloneAsync(ServiceNames.Publishing);
        await intake.Api.PostDemandAsync(Tuesday.PlusDays(1), "B1");
        (await intake.Api.CloseAsync(Tuesday.PlusDays(1))).Status.ShouldBe(202);
        (await publishing.Api.PlanAsync(Tuesday))["status"].ShouldBe("published");
        (await publishing.AuditAsync()).Faults.ShouldBeEmpty();

        async Task<Installation> AloneAsync(string service)
        {
            var role = new NpgsqlConnectionStringBuilder(restored.Database)
            {
                Username = DatabaseRoles.NameOf(service),
                Password = passwords[service],
            };
            var alone = new Installation(servers, role.ConnectionString, town);
            await alone.RestartAsync(service);
            return alone;
        }
    }

    [Fact]
    public async Task Projections_rebuild_to_the_same_state_and_nothing_serves_from_half_built_ones()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(6));
        await dispatch.PlayAsync(0);

        // The gaps that failed commits leave.
        await dispatch.Store.Database.ScalarAsync(
            "select nextval('intake.mt_events_sequence'), nextval('publishing.mt_events_sequence')", [], Cancellation);
        await dispatch.PlayAsync(1);
        await dispatch.Api.PostDemandAsync(Tuesday.PlusDays(1), "B1");
        (await dispatch.CommandAsync("rebuild")).Errors.ShouldContain("Stop the services first");
        await dispatch.DisposeAsync();
        await using var database = NpgsqlDataSource.Create(dispatch.Database);
        var tables = await database.RowsAsync(
            "select schemaname || '.' || tablename from pg_tables where tablename like 'mt\\_doc\\_%' order by 1", [], row =>
                row.GetString(0), Cancellation);

        // A rebuild empties it, and the running service fills it again.
        tables.Remove("publishing.mt_doc_dayreport").ShouldBeTrue();
        Task<List<string>> StateAsync() => database.RowsAsync(
            $"{string.Join(" union all ", tables.Select(table => $"select '{table} ' || data::text from {table}"))} order by 1", [], row =>
                row.GetString(0), Cancellation);
        var before = await StateAsync();

        // The services ran in this process, which outlives them, and their connections take a moment to end.
        await Eventually.GetAsync(() => StoreMark.IsInUseAsync(database, Cancellation), used => !used);

        await database.ScalarAsync("""
            delete from intake.mt_doc_demandslip; delete from intake.mt_doc_latestclosing; delete from publishing.mt_doc_dayrecord;
            update intake.mt_doc_calendar set data = data || '{"closings": 9}';
            update publishing.mt_doc_vaultbook set data = data - 'recent';
            """, [], Cancellation);

        // A rebuild that stops half-way keeps the services out until one has finished.
        await database.ScalarAsync("alter table publishing.mt_doc_dayrecord add constraint broken check (false)", [], Cancellation);
        var broken = await dispatch.CommandAsync("rebuild");
        broken.ExitCode.ShouldBe(1, broken.Errors);
        var serve = await dispatch.CommandAsync("serve", "--urls", "http://127.0.0.1:0");
        (serve.ExitCode, serve.Errors.Contains("dispatch rebuild")).ShouldBe((2, true));
        await database.ScalarAsync("alter table publishing.mt_doc_dayrecord drop constraint broken", [], Cancellation);
        await Eventually.GetAsync(() => StoreMark.IsInUseAsync(database, Cancellation), used => !used);
        var rebuild = await dispatch.CommandAsync("rebuild");

        rebuild.ExitCode.ShouldBe(0, rebuild.Errors);
        (await StateAsync()).ShouldBe(before);
        await dispatch.RestartAsync();
    }

    [Fact]
    public async Task No_service_can_start_while_a_rebuild_is_still_getting_ready()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(6));
        await dispatch.PlayAsync(0);
        await dispatch.DisposeAsync();
        await using var database = NpgsqlDataSource.Create(dispatch.Database);
        await Eventually.GetAsync(() => StoreMark.IsInUseAsync(database, Cancellation), used => !used);
        await using var holder = await database.OpenConnectionAsync(Cancellation);
        await using var hold = new NpgsqlCommand("select pg_advisory_lock(hashtext('dispatch.migration'))", holder);
        await hold.ExecuteNonQueryAsync(Cancellation);

        var rebuild = dispatch.CommandAsync("rebuild");
        const string Waiting = "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'";
        await Eventually.GetAsync(() => database.ScalarAsync(Waiting, [], Cancellation), waiting => waiting is 1L);

        await Should.ThrowAsync<BadInputException>(() => Projections.RequireWholeAsync(database, Cancellation));
        hold.CommandText = "select pg_advisory_unlock_all()";
        await hold.ExecuteNonQueryAsync(Cancellation);
        (await rebuild).ExitCode.ShouldBe(0);
    }

    [Fact]
    public async Task A_message_that_keeps_failing_is_parked_and_its_day_goes_on_when_an_operator_retries_it()
    {
        var town = Of(2, days: 1);
        await using var dispatch = await Installation.StartAsync(servers, town);
        Task RunAsync(string sql) => dispatch.Store.Database.ScalarAsync(sql, [], Cancellation);
        await RunAsync("alter table publishing.mt_events add constraint broken check (type <> 'day-received')");

        await dispatch.Api.PostAndCloseAsync(town.Days[0]);
        var parked = await Eventually.GetAsync(() => dispatch.Get<ParkedMessages>().ListAsync(Cancellation), list => list.Count > 0);
        string listed = (await dispatch.CommandAsync("parked", "list")).Results;
        listed.ShouldContain("dispatch-publishing-demands-closed");
        listed.ShouldNotContain("7100");
        (await Should.ThrowAsync<BadInputException>(() => dispatch.Get<ParkedMessages>().DropAsync(parked[0].Id, Cancellation)))
            .Message.ShouldContain("never be sent again");

        await RunAsync("alter table publishing.mt_events drop constraint broken");
        (await dispatch.CommandAsync("parked", "retry", $"{parked.Single().Id}")).ExitCode.ShouldBe(0);
        await dispatch.Api.PlanOnceAsync(Monday, "published");
        await Eventually.GetAsync(() => dispatch.Get<ParkedMessages>().ListAsync(Cancellation), list => list.Count == 0);
    }
}
