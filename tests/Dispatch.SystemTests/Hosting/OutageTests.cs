using System.Net;
using System.Net.Sockets;
using Dispatch.App.Demo;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.Telemetry;
using Npgsql;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class OutageTests(Servers servers)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_stream_of_notices_that_is_first_back_after_an_outage_shuts_nobody_out()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake, ServiceNames.Publishing);
        var (api, connection) = (dispatch.Api, new NpgsqlConnectionStringBuilder(dispatch.Database));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(dispatch.Url) };
        http.DefaultRequestHeaders.Authorization = new("Bearer", await api.TokenAsync(api.As(Role.Dispatcher)));
        (string name, connection.Database) = (connection.Database, "postgres");
        await using var server = NpgsqlDataSource.Create(connection);

        await server.ScalarAsync($"alter database {name} allow_connections false", [], Cancellation);
        await server.ScalarAsync("select count(pg_terminate_backend(pid)) from pg_stat_activity where datname = $1", [name], Cancellation);
        for (int request = 0; request < 20; request++)
        {
            (await api.PlanAsync(Monday)).Refusal.ShouldBe((503, "unavailable"));
        }

        await server.ScalarAsync($"alter database {name} allow_connections true", [], Cancellation);
        using var notices = await Eventually.GetAsync(
            () => http.GetAsync("/v1/vaults/V/notices", HttpCompletionOption.ResponseHeadersRead, Cancellation),
            answer => answer.StatusCode == HttpStatusCode.OK);

        (await api.PostDemandAsync(Monday, "B1")).Status.ShouldBe(200);
    }

    [Fact]
    public async Task A_vault_whose_commits_time_out_opens_no_breaker_on_another()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake);
        await dispatch.Store.Database.ScalarAsync("""
            create function fail() returns trigger language plpgsql as 'begin raise lock_not_available; end';
            create trigger fail before insert on intake.mt_events for each row execute function fail();
            """, [], Cancellation);
        using var other = new ApiClient(dispatch.Url, "W", new TokenKeys(servers.Data));
        (await other.PostDemandAsync(Monday, "B1")).Refusal.ShouldBe((404, "unknown-vault"));

        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => dispatch.Api.PostDemandAsync(Monday, "B1")));

        answers.ShouldAllBe(answer => answer.Status == 503);
        (await other.PostDemandAsync(Monday, "B1")).Refusal.ShouldBe((404, "unknown-vault"));
    }

    [Fact]
    public async Task A_full_disk_is_named_in_the_answer_and_in_the_log_and_the_request_works_once_there_is_room()
    {
        await using var dispatch = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake);
        await dispatch.Store.Database.ScalarAsync("""
            create function fail() returns trigger language plpgsql as 'begin raise disk_full; end';
            create trigger fail before insert on intake.mt_events for each row execute function fail();
            """, [], Cancellation);

        var refused = await dispatch.Api.PostDemandAsync(Monday, "B1");

        refused.Refusal.ShouldBe((503, "disk-full"));
        refused["detail"].ShouldContain("disk is full");
        Redaction.Describe(new PostgresException("", "", "", PostgresErrorCodes.DiskFull)).ShouldContain("disk is full");
        Redaction.Describe(new PostgresException("could not write init file", "", "", "XX000")).ShouldContain("disk is full");
        Redaction.Describe(Should.Throw<IOException>(() => File.WriteAllText("/dev/full", "more"))).ShouldContain("disk is full");
        await dispatch.Store.Database.ScalarAsync("drop trigger fail on intake.mt_events", [], Cancellation);
        (await dispatch.Api.PostDemandAsync(Monday, "B1")).Status.ShouldBe(200);
    }

    [Fact]
    public async Task The_gateway_is_ready_while_one_copy_is_though_the_first_never_answers()
    {
        await using var intake = await Installation.StartAsync(servers, Of(1), ServiceNames.Intake);
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        await using var gateway = new Installation(servers, intake.Database, Of(1));
        gateway.Overrides["Gateway:Intake"] = $"http://{silent.LocalEndpoint};{intake.Url}";
        await gateway.RestartAsync("console");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(gateway.Url) };

        await Eventually.GetAsync(() => http.GetAsync("/health/ready", Cancellation), ready => ready.IsSuccessStatusCode);
    }

    [Fact]
    public async Task Those_who_ask_a_cold_process_for_a_network_share_one_reading_and_a_failed_one_is_not_kept()
    {
        var blobs = new SlowBlobs();
        using var networks = new NetworkReader(blobs);
        using var impatient = new CancellationTokenSource();
        byte[] stored = NetworkStore.BytesOf(Of(3));
        string hash = BlobStore.HashOf(stored);

        blobs.Content.SetResult(null);
        await Should.ThrowAsync<BlobMissingException>(() => networks.GetAsync(hash, Cancellation));

        blobs.Content = new();
        var first = networks.GetAsync(hash, impatient.Token);
        var waiting = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => networks.GetAsync(hash, Cancellation)));
        await impatient.CancelAsync();
        blobs.Content.SetResult(stored);

        (await waiting).ShouldAllBe(setup => setup.Network.Sites.Count == 3);
        blobs.Readings.ShouldBe(2);
        await Should.ThrowAsync<OperationCanceledException>(first);
    }

    private sealed class SlowBlobs : BlobReader
    {
        public TaskCompletionSource<byte[]> Content { get; set; } = new();

        public int Readings { get; private set; }

        protected override Task<byte[]> FindAsync(string hash, CancellationToken cancellation)
        {
            Readings++;
            return Content.Task.WaitAsync(cancellation);
        }
    }
}
