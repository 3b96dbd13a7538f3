using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.App.Provisioning;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Npgsql;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>PostgreSQL as an operator or a cloud runs it. Each test has a server of its own, whose roles and settings it changes.</summary>
public sealed class PostgresServerTests(Servers servers) : IAsyncLifetime
{
    private readonly ScratchFolder _home = new();
    private PrivatePostgres _server;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private DataFolder Data => new(_home.PathOf("primary"));

    public async ValueTask InitializeAsync() => _server = await PrivatePostgres.StartAsync(Data, Cancellation);

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _home.Dispose();
    }

    [Fact]
    public async Task Services_and_backups_go_over_verified_TLS_and_a_certificate_of_another_issuer_or_name_is_refused()
    {
        using TestIssuer issuer = new(), other = new();
        string cluster = Path.Combine(Data.Postgres, "cluster");
        const string Install = """cp "$1" "$2" "$0"; chmod 600 "$0"/server.key; chown --reference="$0" "$0"/server.*""";
        await ChildProcess.RunAsync(
            ["/bin/sh", "-ec", Install, cluster, issuer.CertificateFile, issuer.KeyFile], cancellation: Cancellation);
        await RunAsync(_server.ConnectionString, "alter system set ssl = on");
        await RunAsync(_server.ConnectionString, "select pg_reload_conf()");
        await Eventually.GetAsync(() => RunAsync(_server.ConnectionString, "show ssl"), ssl => ssl is "on");
        string Verified(string host, TestIssuer trusted) =>
            $"{_server.ConnectionString};Host={host};SSL Mode=VerifyFull;Root Certificate={trusted.IssuerFile}";

        await using var dispatch = await StartAsync(Verified("127.0.0.1", issuer));

        (await dispatch.Api.PostDemandAsync(Monday, "B1")).Status.ShouldBe(200);
        (await dispatch.Store.Database.ScalarAsync("select version from pg_stat_ssl where pid = pg_backend_pid()", [], Cancellation))
            .ShouldBe("TLSv1.3");
        await Backups.WriteAsync(dispatch.Store, _home.PathOf("backup"), Cancellation);
        foreach (string wrong in new[] { Verified("127.0.0.1", other), Verified("localhost", issuer) })
        {
            (await Should.ThrowAsync<BadInputException>(() => Store.OpenAsync(wrong, Cancellation))).Message.ShouldContain("no TLS");
        }
    }

    [Fact]
    public async Task An_owner_with_only_CREATEROLE_provisions_a_used_store_twice_and_can_still_back_it_up()
    {
        await RunAsync(_server.ConnectionString, "create role manager login password 'manager'");
        await RunAsync(_server.ConnectionString, "create database managed owner manager");
        await RunAsync(_server.ConnectionString, "revoke connect on database managed from public");
        string As(string user, string password) => $"{_server.ConnectionString};Database=managed;Username={user};Password={password}";
        var passwords = RunningServices.All.ToDictionary(service => service.Name, _ => $"{Guid.NewGuid():N}");
        await (await StartAsync(As("manager", "manager"))).DisposeAsync();
        await using var store = await Store.OpenAsync(As("manager", "manager"), Cancellation);
        Task ProvisionAsync() => DatabaseRoles.CreateAsync(store.Database, passwords, Cancellation);
        (await Should.ThrowAsync<BadInputException>(ProvisionAsync)).Message.ShouldContain("CREATEROLE");

        await RunAsync(_server.ConnectionString, "alter role manager createrole");
        await ProvisionAsync();
        await ProvisionAsync();

        string asIntake = As("dispatch_intake", passwords[ServiceNames.Intake]);
        await using var intake = await StartAsync(asIntake);
        (await intake.Api.PostDemandAsync(Monday, "B1")).Status.ShouldBe(200);
        (await RunAsync(asIntake, "select has_schema_privilege('publishing', 'usage')")).ShouldBe(false);
        await Backups.WriteAsync(store, _home.PathOf("backup"), Cancellation);
    }

    [Fact]
    public async Task Of_several_hosts_only_the_primary_is_used_and_a_promoted_standby_takes_its_place()
    {
        await using var standby = await StartStandbyAsync();
        string hosts = $"{_server.ConnectionString};Host={Address(standby)},{Address(_server)}";
        await using (var plain = await Store.OpenAsync(hosts, Cancellation))
        {
            (await plain.Database.ScalarAsync("select pg_is_in_recovery()", [], Cancellation)).ShouldBe(false);
        }

        await Should.ThrowAsync<BadInputException>(() => Store.OpenAsync($"{hosts};Target Session Attributes=standby", Cancellation));
        await using var dispatch = await StartAsync($"{hosts};Target Session Attributes=primary");
        (await dispatch.Api.PostDemandAsync(Monday, "B1")).Status.ShouldBe(200);
        await Backups.WriteAsync(dispatch.Store, _home.PathOf("backup"), Cancellation);

        await _server.DisposeAsync();
        for (int request = 0; request < 3; request++)
        {
            (await dispatch.Api.PostDemandAsync(Monday, "B2")).Refusal.ShouldBe((503, "unavailable"));
        }

        await RunAsync(standby.ConnectionString, "select pg_promote()");
        (await Eventually.GetAsync(() => dispatch.Api.PostDemandAsync(Monday, "B2"), answer => answer.Status != 503)).Status.ShouldBe(200);
        (await dispatch.StoredAsync<Intake.DemandPosted>()).Count.ShouldBe(2);
    }

    private static string Address(PrivatePostgres server) => $"127.0.0.1:{new NpgsqlConnectionStringBuilder(server.ConnectionString).Port}";

    private static async Task<object> RunAsync(string connectionString, string sql)
    {
        await using var database = NpgsqlDataSource.Create(connectionString);
        return await database.ScalarAsync(sql, [], Cancellation);
    }

    private async Task<Installation> StartAsync(string database)
    {
        var dispatch = new Installation(servers, database, Of(2));
        await dispatch.RestartAsync(ServiceNames.Intake);
        await dispatch.Rehearsal().SetNetworkAsync(Cancellation);
        return dispatch;
    }

    private async Task<PrivatePostgres> StartStandbyAsync()
    {
        var standby = new DataFolder(_home.PathOf("standby"));
        var primary = new NpgsqlConnectionStringBuilder(_server.ConnectionString);
        File.Copy(Path.Combine(Data.Postgres, "password"), Path.Combine(DataFolder.CreatePrivate(standby.Postgres), "password"));
        await ChildProcess.RunAsync(
            [
                await PostgresBinaries.FindNewestClientAsync("pg_basebackup"), "--write-recovery-conf", "--checkpoint=fast", "--no-sync",
                $"--pgdata={Path.Combine(standby.Postgres, "cluster")}",
                $"--dbname=host=127.0.0.1 port={primary.Port} user={primary.Username} password={primary.Password}",
            ],
            cancellation: Cancellation);
        return await PrivatePostgres.StartAsync(standby, Cancellation);
    }
}
