using System.Text.Json;
using System.Threading.Channels;
using Dispatch.Platform.Security;
using Dispatch.Publishing;
using Dispatch.Publishing.Notices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class WebhookTests(SharedSystem system) : IAsyncLifetime
{
    private readonly Channel<Delivery> _received = Channel.CreateUnbounded<Delivery>();
    private WebApplication _receiver;
    private TestVault _vault;
    private Action<HttpResponse> _firstAnswer;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private string Url => _receiver.Urls.Single();

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        _receiver = builder.Build();
        _receiver.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            Interlocked.Exchange(ref _firstAnswer, null)?.Invoke(context.Response);
            var headers = new HeaderDictionary(context.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase));
            _received.Writer.TryWrite(new(headers, await body.ReadToEndAsync()));
        });
        await _receiver.StartAsync(Cancellation);
        _vault = await system.VaultAsync(sites: 2, days: 1);
        system.Dispatch.Get<IConfiguration>()["Webhooks:Allowed"] = $"{Url}/hooks";
    }

    public async ValueTask DisposeAsync()
    {
        (await CallAsync(Delete, "/core")).Status.ShouldBe(204);
        _vault.Dispose();
        await _receiver.DisposeAsync();
    }

    [Fact]
    public async Task A_webhook_goes_only_where_the_operator_allows_signed_and_again_after_a_failure()
    {
        _firstAnswer = answer => answer.StatusCode = 503;
        system.Dispatch.Get<IConfiguration>()["Webhooks:Allowed"] = null;
        (await SetAsync()).Status.ShouldBe(400);
        system.Dispatch.Get<IConfiguration>()["Webhooks:Allowed"] = $"{Url}/hooks";
        foreach (string outside in new[] { "/other", "/hooks-2", "/hooks/../other", "/hooks/..%2Fother" })
        {
            (await SetAsync(outside)).Status.ShouldBe(400, outside);
        }

        string secret = (await SetAsync())["secret"];
        await _vault.PublishAsync();
        var posts = await ReceiveAsync(3);

        posts.ForEach(post => post.Verify(secret));
        posts[1].Id.ShouldBe(posts[0].Id);
        posts[2].Body.ShouldStartWith("""{"type":"plan-published","timestamp":"20""");
        posts[2].Body.ShouldEndWith(
            $$$""","data":{"vault":"{{{_vault.Api.Vault}}}","date":"{{{_vault.Date():uuuu-MM-dd}}}","version":1}}""");
    }

    [Fact]
    public async Task Gone_disables_a_webhook_and_once_set_again_it_has_missed_nothing_under_its_old_secret_or_its_new()
    {
        _firstAnswer = answer => answer.StatusCode = 410;
        (await CallAsync(Post, "/core/rotation")).Refusal.ShouldBe((404, "unknown-webhook"));
        string first = (await SetAsync())["secret"];
        await _vault.PublishAsync();
        await Eventually.GetAsync(ListedAsync, listed => listed.GetProperty("disabled").GetBoolean());
        _received.Reader.Count.ShouldBe(1);

        string lost = (await CallAsync(Post, "/core/rotation"))["secret"];
        string last = (await CallAsync(Post, "/core/rotation"))["secret"];
        var resumed = await SetAsync();

        (resumed["secret"], resumed["disabled"]).ShouldBe((last, "False"));
        new[] { first, lost, last }.ShouldBeUnique();
        var posts = await ReceiveAsync(3);
        posts[1].Id.ShouldBe(posts[0].Id);
        posts[2].Verify(first);
        posts[2].Verify(last);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_receiver_that_asks_for_two_hours_is_left_alone_for_them(bool asDate)
    {
        var asked = DateTimeOffset.UtcNow.AddHours(2);
        _firstAnswer = answer =>
        {
            answer.StatusCode = 429;
            answer.Headers.RetryAfter = asDate ? $"{asked:R}" : "7200";
        };
        await SetAsync();
        await _vault.PublishAsync();

        await Eventually.GetAsync(ListedAsync, listed => listed.GetProperty("failures").GetInt32() == 1);

        _received.Reader.Count.ShouldBe(1);
        await using var session = system.Dispatch.Get<IPublishingStore>().QuerySession();
        (await session.LoadAsync<Webhook>(Webhook.IdOf(_vault.Api.Vault, "core"), Cancellation)).NotBeforeUnixSeconds
            .ShouldBeInRange(asked.ToUnixTimeSeconds(), asked.AddMinutes(10).ToUnixTimeSeconds());
    }

    [Fact]
    public void An_old_secret_signs_for_a_day_and_no_receiver_gets_more_than_a_day_s_pause()
    {
        var hook = new Webhook("id", "V", "core", Url, Webhook.NewSecret(), 0).WithSecret(Webhook.NewSecret(), unixSeconds: 1000);

        hook.Signatures("msg", 87_399, "{}").Split(' ').Length.ShouldBe(2);
        hook.Signatures("msg", 87_400, "{}").Split(' ').Length.ShouldBe(1);
        hook.AfterFailure(1000, TimeSpan.FromDays(400)).NotBeforeUnixSeconds.ShouldBe(87_400);
        hook.AfterFailure(1000, TimeSpan.FromDays(-1)).NotBeforeUnixSeconds.ShouldBe(1002);
    }

    [Fact]
    public async Task A_confirmed_delivery_and_a_case_are_announced_with_no_site_van_or_amount()
    {
        await _vault.PublishAsync();
        await SetAsync();
        var receipt = new { received = 7001, handedOver = 0 };
        await _vault.Api.SendAsync(
            _vault.Api.As(Role.Branch, "B1"), Put, App.Demo.ApiClient.Day(_vault.Date(), "receipts", "B1"), receipt, Cancellation);

        var posts = (await ReceiveAsync(2)).Select(post => JsonElement.Parse(post.Body)).ToList();

        posts.Select(post => post.GetProperty("type").GetString()).ShouldBe(["delivery-confirmed", "discrepancy-opened"]);
        posts.Select(post => string.Join(' ', post.GetProperty("data").EnumerateObject().Select(field => field.Name)))
            .ShouldBe(["vault date", "vault date kind id"]);
    }

    private Task<Answer> CallAsync(HttpMethod method, string path, object body = null) =>
        _vault.Api.CallAsync(_vault.Api.As(Role.Dispatcher), method, $"/webhooks{path}", body);

    private async Task<JsonElement> ListedAsync() => (await CallAsync(Get, "")).Body[0];

    private Task<Answer> SetAsync(string path = "/hooks/a") => CallAsync(Put, "/core", new { url = Url + path });

    private Task<List<Delivery>> ReceiveAsync(int count) =>
        _received.Reader.ReadAllAsync(Cancellation).Take(count).ToListAsync(Cancellation).AsTask()
            .WaitAsync(Eventually.Patience, Cancellation);

    private sealed record Delivery(HeaderDictionary Headers, string Body)
    {
        public string Id => Headers["webhook-id"];

        public void Verify(string secret) => new StandardWebhooks.StandardWebhook(secret).Verify(Body, Headers);
    }
}
