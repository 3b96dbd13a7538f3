using System.Net;
using System.Net.ServerSentEvents;
using System.Threading.Channels;
using Dispatch.App;
using Dispatch.Platform;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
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
    public async Task A_webhook_goes_only_where_the_operator_allows_signed_and_again_after_a_failure()
    {
        var received = Channel.CreateUnbounded<(IHeaderDictionary Headers, string Body)>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        await using var receiver = builder.Build();
        int calls = 0;
        receiver.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            context.Response.StatusCode = Interlocked.Increment(ref calls) == 1 ? 503 : 204;
            received.Writer.TryWrite((new HeaderDictionary(context.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase)),
                await body.ReadToEndAsync()));
        });
        await receiver.StartAsync(Cancellation);
        string url = receiver.Urls.Single();
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        Task<Answer> SetAsync(string path) =>
            vault.Api.CallAsync(vault.Api.As(Role.Dispatcher), Put, "/webhooks/core", new { url = url + path });

        (await SetAsync("/hooks/a")).Status.ShouldBe(400);
        system.Dispatch.Get<IConfiguration>()["Webhooks:Allowed"] = $"{url}/hooks";
        foreach (string outside in new[] { "/other", "/hooks-2", "/hooks/../other", "/hooks/..%2Fother" })
        {
            (await SetAsync(outside)).Status.ShouldBe(400, outside);
        }

        var verifier = new StandardWebhooks.StandardWebhook((await SetAsync("/hooks/a"))["secret"]);
        await vault.PublishAsync();
        var posts = await received.Reader.ReadAllAsync(Cancellation).Take(3).ToListAsync(Cancellation).AsTask()
            .WaitAsync(Eventually.Patience, Cancellation);

        posts.ForEach(post => verifier.Verify(post.Body, post.Headers));
        posts[1].Headers["webhook-id"].ShouldBe(posts[0].Headers["webhook-id"]);
        posts[2].Body.ShouldStartWith("""{"type":"plan-published","timestamp":"20""");
        posts[2].Body.ShouldEndWith($$$""","data":{"vault":"{{{vault.Api.Vault}}}","date":"{{{vault.Date():uuuu-MM-dd}}}","version":1}}""");
        (await vault.Api.CallAsync(vault.Api.As(Role.Dispatcher), Delete, "/webhooks/core")).Status.ShouldBe(204);
    }
}
