using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.App.Hosting;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Npgsql;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Dispatch.SystemTests;

[Collection(nameof(ComposedProcesses))]
public sealed class ApartTests(ComposedProcesses system, ITestOutputHelper output)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Nothing_is_lost_when_every_part_is_killed_and_messages_come_late_and_twice()
    {
        await using var rival = new RivalConsumer(system.Broker.ConnectionString, FaultSettings.Seed);
        await rival.StartAsync();
        try
        {
            string done = await new FaultRun(system).RunAsync(leastKills: FaultSettings.IsLong ? 2 * system.Parts.Count : 1);
            output.WriteLine($"{done}, {rival.Repeated} messages delayed and repeated.");
        }
        catch
        {
            output.WriteLine(system.Logs);
            throw;
        }

        rival.Repeated.ShouldBeGreaterThan(0);
        SecretTown.ShouldNotShowIn(system.Logs);
    }

    [Fact]
    public async Task One_trace_follows_a_day_through_every_service_and_no_signal_holds_a_site_or_an_amount()
    {
        using var trace = new Activity("a day") { ActivityTraceFlags = ActivityTraceFlags.Recorded }.Start();
        using var api = await PublishAsync("traced");

        string id = Encoding.Latin1.GetString(Convert.FromHexString($"{trace.TraceId}"));
        foreach (string service in RunningServices.All.Select(service => $"dispatch-{service.Name}"))
        {
            await Eventually.GetAsync(
                () => Task.FromResult(system.Collector.Received("traces").Any(batch => batch.Contains(id) && batch.Contains(service))),
                    seen => seen);
        }

        // A process that stops cleanly sends its last metrics.
        (await system.RestartAsync("intake 1")).ShouldBe(0);
        string signals = string.Concat(system.Collector.Received("traces").Concat(system.Collector.Received("metrics")));
        signals.ShouldContain("dispatch.events");
        signals.ShouldContain("dispatch.date");
        SecretTown.ShouldNotShowIn(signals);
    }

    [Fact]
    public async Task An_emergency_is_planned_by_a_worker_in_another_process_and_what_no_van_can_carry_reaches_Intake()
    {
        using var api = await PublishAsync("urgent");
        var (date, dispatcher) = (new NodaTime.LocalDate(2527, 1, 4), api.As(Role.Dispatcher));
        string path = ApiClient.Day(date, "emergencies", SecretTown.FirstSite);

        var served = await api.InsistAsync(dispatcher, HttpMethod.Put, path, new { deliver = 100 });
        (served["version"], served.Plan.Unserved.Count).ShouldBe(("2", 0));

        await api.InsistAsync(dispatcher, HttpMethod.Put, path, new { deliver = 900_000 });
        await Eventually.GetAsync(
            () => api.InsistAsync(dispatcher, HttpMethod.Get, ApiClient.Day(date.PlusDays(1), "postings")),
            postings => postings["carriedOver"].Contains(SecretTown.FirstSite));
    }

    [Fact]
    public async Task Trade_offs_are_studied_by_a_worker_in_another_process()
    {
        using var api = await PublishAsync("studied");
        var (date, dispatcher) = (new NodaTime.LocalDate(2527, 1, 4), api.As(Role.Dispatcher));

        var plan = await api.InsistAsync(dispatcher, HttpMethod.Get, ApiClient.Day(date, "plan"));
        var answer = await api.InsistAsync(dispatcher, HttpMethod.Get, ApiClient.Day(date, "trade-offs"));

        var found = answer.Body.Deserialize<Dispatch.Api.Reports.TradeOffs>(Domain.DomainJson.Options);
        found.Detours.Select(point => point.DetourPercent).ShouldContain(40);
        found.Front.ShouldNotBeEmpty();
        found.Chosen.Metres.ShouldBe(plan.Plan.Metres);
        found.Chosen.Risk.ShouldBeGreaterThan(0);
    }

    [Fact]
    public async Task A_map_is_measured_and_a_trial_is_planned_with_the_services_apart()
    {
        using var api = await PublishAsync("mapped");
        var admin = api.As(Role.Admin);

        await api.InsistAsync(admin, HttpMethod.Put, "/map", TownExtract.Of());
        await api.InsistAsync(admin, HttpMethod.Get, "/map", until: map => map["state"] == "ready");
        var trial = await api.InsistAsync(admin, HttpMethod.Post, "/trial");

        trial.Body.GetProperty("plan").GetProperty("served").GetInt32().ShouldBe(5);
        (await api.InsistAsync(admin, HttpMethod.Get, "/network"))["travel"].ShouldContain("road-map");
    }

    [Fact]
    public async Task Only_Publishing_can_read_the_draw_and_no_service_can_read_the_queue_of_another()
    {
        using var api = await PublishAsync("sealed");
        const string Kept = "select count(*) from shared.blobs where holder = '00000000-0000-0000-0000-000000000000' and not is_network";
        string[] secrets = ["select count(*) from publishing.mt_doc_drawsecret", "select count(*) from publishing.mt_events", Kept];

        foreach (string service in new[] { "publishing", "intake", "risk", "optimization", "gateway" })
        {
            await using var database = NpgsqlDataSource.Create(system.SettingOf(service, "ConnectionStrings__Postgres"));
            foreach (string sql in secrets)
            {
                (await SeesAsync(database, sql)).ShouldBe(service == "publishing", $"{service}: {sql}");
            }
        }

        var risk = new ConnectionFactory { Uri = new(system.SettingOf("risk", "ConnectionStrings__RabbitMq")) };
        await using var connection = await risk.CreateConnectionAsync(Cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: Cancellation);
        (await Should.ThrowAsync<OperationInterruptedException>(() => channel.BasicGetAsync("dispatch-publishing-lottery-settled", false)))
            .Message.ShouldContain("ACCESS_REFUSED");
    }

    [Fact]
    public async Task The_gateway_passes_odd_ids_large_bodies_and_event_streams_and_describes_every_route()
    {
        using var api = await PublishAsync("شعبه 1/2?");
        var dispatcher = api.As(Role.Dispatcher);
        string padded = SecretTown.NetworkOf(SecretTown.Json(api.Vault, 1)) + new string(' ', 40_000_000);
        using var http = await ClientAsync(api);

        (await api.InsistAsync(dispatcher, HttpMethod.Put, "", padded))["vault"].ShouldBe(api.Vault);
        (await api.CallAsync(dispatcher, HttpMethod.Get, "/nothing")).Status.ShouldBe(404);
        var paths = JsonElement.Parse(await http.GetStringAsync("/openapi/v1.json", Cancellation)).GetProperty("paths");
        paths.EnumerateObject().SelectMany(path => path.Value.EnumerateObject().Select(method => $"{method.Name} {path.Name}"))
            .ShouldBe(AccessTests.WhoMay.Keys, ignoreOrder: true);

        using var notices =
            new StreamReader(await http.GetStreamAsync($"/v1/vaults/{Uri.EscapeDataString(api.Vault)}/notices", Cancellation));
        await api.InsistAsync(dispatcher, HttpMethod.Post, ApiClient.Day(new(2527, 1, 5), "close"));
        await Eventually.GetAsync(
            () => notices.ReadLineAsync(Cancellation).AsTask().WaitAsync(Eventually.Patience), line => line.Contains("2527-01-05"));
    }

    [Fact]
    public async Task A_database_that_is_down_gives_503_with_Retry_After_and_the_services_come_back_with_it()
    {
        using var api = await PublishAsync("outage");
        using var http = await ClientAsync(api);

        await system.WhileDownAsync("postgres", async () =>
        {
            // Enough to open the breaker, whose refusal must be the same.
            for (int request = 0; request < 12; request++)
            {
                using var refused = await http.GetAsync("/v1/vaults/outage/days/2527-01-04/demands", Cancellation);
                (refused.StatusCode, refused.Headers.RetryAfter?.Delta)
                    .ShouldBe((HttpStatusCode.ServiceUnavailable, TimeSpan.FromSeconds(2)));
            }

            (await http.GetAsync("/health/ready", Cancellation)).StatusCode.ShouldBe(HttpStatusCode.ServiceUnavailable);
            (await http.GetAsync("/health/live", Cancellation)).StatusCode.ShouldBe(HttpStatusCode.OK);
        });

        await api.PublishedAsync(new(2527, 1, 4));
        await Eventually.GetAsync(() => http.GetAsync("/health/ready", Cancellation), ready => ready.IsSuccessStatusCode);
    }

    [Fact]
    public async Task A_parked_message_goes_back_through_the_broker_when_an_operator_retries_it()
    {
        await using var store = await system.OpenStoreAsync();
        var parked = new ParkedMessages(store.Database);
        Task AlterAsync(string how) => store.Database.ScalarAsync($"alter table publishing.mt_events {how}", [], Cancellation);
        await AlterAsync("add constraint broken check (stream_id <> 'parked')");

        var publishing = PublishAsync("parked");
        await Eventually.GetAsync(() => parked.ListAsync(Cancellation), list => list.Any(message => !message.Released));
        await AlterAsync("drop constraint broken");
        (await system.CommandAsync("parked", "retry", "all")).ExitCode.ShouldBe(0);

        using var api = await publishing;
        await Eventually.GetAsync(() => parked.ListAsync(Cancellation), list => list.Count == 0);
    }

    [Fact]
    public async Task A_closing_that_the_broker_confirmed_and_then_lost_is_sent_again()
    {
        await using var store = await system.OpenStoreAsync();
        using var api = await PublishAsync("mislaid");
        var next = new NodaTime.LocalDate(2527, 1, 5);
        Task<object> RunAsync(string sql) => store.Database.ScalarAsync($"{sql} and vault = 'mislaid'", [], Cancellation);

        await system.WhileDownAsync("publishing 1", () => system.WhileDownAsync("publishing 2", async () =>
        {
            await api.InsistAsync(api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(next, "close"));
            await Eventually.GetAsync(
                () => RunAsync("select count(*) from intake.outbox where version = (select max(version) from intake.mt_events "
                    + "where stream_id = vault) and due_at > now() + interval '10 seconds'"),
                confirmed => confirmed is 1L);
            await using var broker = await new ConnectionFactory { Uri = new(system.Broker.ConnectionString) }.CreateConnectionAsync();
            await using var channel = await broker.CreateChannelAsync();
            (await channel.QueuePurgeAsync("dispatch-publishing-demands-closed")).ShouldBeGreaterThan(0u);
        }));

        // Spares the test the wait.
        await RunAsync("update intake.outbox set due_at = now() where due_at is not null");
        await api.PublishedAsync(next);
    }

    private static async Task<bool> SeesAsync(NpgsqlDataSource database, string count)
    {
        try
        {
            return await database.ScalarAsync(count, [], Cancellation) is > 0L;
        }
        catch (PostgresException refused) when (refused.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            return false;
        }
    }

    private async Task<HttpClient> ClientAsync(ApiClient api) => new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new(system.Url),
        DefaultRequestHeaders = { Authorization = new("Bearer", await api.TokenAsync(api.As(Role.Dispatcher))) },
    };

    private async Task<ApiClient> PublishAsync(string vault)
    {
        var (json, api) = (SecretTown.Json(vault, days: 1), new ApiClient(system.Url, vault, new TokenKeys(system.Data)));
        var (day, dispatcher) = (ScenarioFile.Parse(json).Days[0], api.As(Role.Dispatcher));
        try
        {
            await api.InsistAsync(dispatcher, HttpMethod.Put, "", SecretTown.NetworkOf(json));
            foreach (var demand in day.Demands)
            {
                await api.InsistAsync(dispatcher, HttpMethod.Put, ApiClient.Day(day.Date, "demands", demand.Site), demand);
            }

            await api.InsistAsync(dispatcher, HttpMethod.Post, ApiClient.Day(day.Date, "close"));
            await api.PublishedAsync(day.Date);
            return api;
        }
        catch
        {
            output.WriteLine(system.Logs);
            throw;
        }
    }
}
