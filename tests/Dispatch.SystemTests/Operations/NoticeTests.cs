using System.Net;
using System.Net.ServerSentEvents;
using Dispatch.App.Demo;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Planning.State;
using Microsoft.Extensions.Logging.Abstractions;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class NoticeTests(SharedSystem system)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_driver_hears_of_a_change_resumes_where_it_left_off_and_refetches_only_what_changed()
    {
        using var vault = await system.VaultAsync(sites: 5, days: 1);
        var route = (await vault.PublishAsync()).Routes.MaxBy(route => route.Stops.Count);
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false })
        { BaseAddress = new($"{system.Dispatch.Url}/v1/vaults/{vault.Api.Vault}/") };
        http.DefaultRequestHeaders.Authorization = new("Bearer", await vault.Api.TokenAsync(vault.Api.As(Role.Driver, route.Vehicle)));
        Task<HttpResponseMessage> GetAsync(string path, string header, string value)
        {
            var request = new HttpRequestMessage(Get, path);
            request.Headers.Add(header, value);
            return http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Cancellation);
        }

        async Task<List<SseItem<string>>> HearAsync(string after, int count)
        {
            using var response = await GetAsync($"vehicles/{route.Vehicle}/notices", "Last-Event-ID", after);
            return await SseParser.Create(await response.Content.ReadAsStreamAsync(Cancellation)).EnumerateAsync(Cancellation).Take(count)
                .ToListAsync(Cancellation).AsTask().WaitAsync(Eventually.Patience, Cancellation);
        }

        var heard = await HearAsync("0", 2);
        heard.Select(notice => notice.EventType).ShouldBe(["plan-published", "route-released"]);
        string sheet = ApiClient.Day(vault.Date(), "routes", route.Vehicle)[1..];
        string tag = (await GetAsync(sheet, "If-None-Match", "\"none\"")).Headers.ETag.ToString();
        (await GetAsync(sheet, "If-None-Match", tag)).StatusCode.ShouldBe(HttpStatusCode.NotModified);

        var listening = HearAsync(heard[^1].EventId, 1);
        var closed = new { kind = "link-closed", from = route.Stops[0].Site, to = route.Stops[1].Site, reason = "SharedSystem works" };
        var plan = (await vault.InForceAsync(0, await vault.DispatcherAsync(Post, 0, "incidents", closed))).Plan;

        plan.Routes.SelectMany(other => other.Links(vault.Api.Vault)).ShouldNotContain((closed.from, closed.to));
        (await listening).Single().Data
            .ShouldBe($$"""{"type":"route-changed","date":"{{vault.Date():uuuu-MM-dd}}","version":2,"vehicle":"{{route.Vehicle}}"}""");
        (await GetAsync(sheet, "If-None-Match", tag)).StatusCode.ShouldBe(HttpStatusCode.OK);
    }

    [Fact]
    public async Task An_open_stream_ends_when_its_token_is_revoked_and_tells_nothing_later()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", await vault.Api.TokenAsync(vault.Api.As(Role.Dispatcher, "leaver")));
        await using var stream = await http.GetStreamAsync($"{system.Dispatch.Url}/v1/vaults/{vault.Api.Vault}/notices", Cancellation);

        await system.Dispatch.Get<Revocations>().RevokeAsync(vault.Api.Vault, "leaver", Cancellation);
        await vault.PublishAsync();

        (await SseParser.Create(stream).EnumerateAsync(Cancellation).Select(notice => notice.EventType).ToListAsync(Cancellation).AsTask()
            .WaitAsync(Eventually.Patience, Cancellation)).ShouldBeEmpty();
    }

    [Fact]
    public async Task A_copy_that_never_asks_the_store_again_hears_of_a_commit_even_after_losing_its_connection()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        await using var other = await Store.OpenAsync(system.Dispatch.Database, Cancellation);
        using var tail = new StreamTail(system.Dispatch.Get<Journal<VaultBook>>(), other.Database, NullLogger<StreamTail>.Instance)
        {
            RecheckEvery = TimeSpan.FromDays(1),
        };
        Task<object> OfListenerAsync(string what) => other.Database.ScalarAsync($"""
            select {what} from pg_stat_activity
            where application_name = current_setting('application_name') and query like 'listen%' and state = 'idle'
            """, [], Cancellation);
        await tail.StartAsync(Cancellation);
        object first = await Eventually.GetAsync(() => OfListenerAsync("pid"), pid => pid is not null);
        await OfListenerAsync("pg_terminate_backend(pid)");
        await Eventually.GetAsync(() => OfListenerAsync("pid"), pid => pid is not null && !pid.Equals(first));
        (await tail.AfterAsync(vault.Api.Vault, 0, Cancellation)).ShouldBeEmpty();
        var waiting = tail.WaitAsync(vault.Api.Vault, 0, Cancellation);

        await vault.PublishAsync();

        await waiting.WaitAsync(Eventually.Patience, Cancellation);
        await Eventually.GetAsync(
            () => tail.AfterAsync(vault.Api.Vault, 0, Cancellation), news => news.Any(stored => stored.EventTypeName == "plan-published"));
        await tail.StopAsync(Cancellation);
    }
}
