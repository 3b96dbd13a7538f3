using System.Globalization;
using System.Text;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform;
using JasperFx.Events;
using Marten;
using Marten.Patching;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Dispatch.Publishing;

/// <summary>Tells each webhook of its vault's events, in order and at least once. A receiver that is down holds up only itself.</summary>
internal sealed partial class WebhookSender(
    IPublishingStore store, StreamTail tail, AllowedAddresses allowed, ILogger<WebhookSender> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger, atOnce: int.MaxValue)
{
    private const int LongestPauseSeconds = 3600;

    // A redirect could lead to an address that is not allowed.
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) });

    private static readonly ResiliencePipeline Retry = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<HttpRequestException>().Handle<TimeoutRejectedException>(),
            MaxRetryAttempts = 3,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = TimeSpan.FromMilliseconds(250),
        })
        .AddTimeout(TimeSpan.FromSeconds(15))
        .Build();

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        long now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        await using var session = store.QuerySession();
        var hooks = await session.Query<Webhook>().Where(hook => hook.NotBeforeUnixSeconds <= now).ToListAsync(cancellation);
        foreach (var hook in hooks.Where(hook => allowed.Allow(hook.Url)))
        {
            Start(hook.Id, stopping => CatchUpAsync(hook, stopping));
        }
    }

    private static async ValueTask SendAsync(Webhook hook, IEvent stored, Notice notice, CancellationToken cancellation)
    {
        var (id, now) = ($"msg_{stored.Id:N}", DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        string body = JsonSerializer.Serialize(
            new { notice.Type, Timestamp = stored.GetHeader("at"), Data = new { hook.Vault, notice.Date, notice.Version, notice.Kind } },
            DomainJson.Options);
        using var request =
            new HttpRequestMessage(HttpMethod.Post, hook.Url) { Content = new StringContent(body, Encoding.UTF8, "application/json") };
        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", now.ToString(CultureInfo.InvariantCulture));
        request.Headers.Add("webhook-signature", Webhook.Signature(hook.Secret, id, now, body));
        using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        response.EnsureSuccessStatusCode();
    }

    private async Task CatchUpAsync(Webhook hook, CancellationToken cancellation)
    {
        var (position, failures) = (hook.Position, hook.Failures);
        try
        {
            foreach (var stored in await tail.AfterAsync(hook.Vault, position, cancellation))
            {
                if (Notice.ForWebhook(stored.EventTypeName, stored.Data) is { } notice)
                {
                    await Retry.ExecuteAsync(token => SendAsync(hook, stored, notice, token), cancellation);
                }

                (position, failures) = (stored.Version, 0);
            }
        }
        catch (Exception failure) when (failure is HttpRequestException or TimeoutRejectedException)
        {
            LogUndelivered(logger, hook.Vault, hook.Name, ++failures);
        }

        if ((position, failures) != (hook.Position, hook.Failures))
        {
            // A patch, so that a webhook that was removed or set anew meanwhile stays so.
            long pause = failures == 0 ? 0 : (long)Math.Min(LongestPauseSeconds, Math.Pow(2, failures));
            await using var session = store.LightweightSession();
            session.Patch<Webhook>(stored => stored.Id == hook.Id && stored.Secret == hook.Secret)
                .Set(stored => stored.Position, position)
                .Set(stored => stored.Failures, failures)
                .Set(stored => stored.NotBeforeUnixSeconds, DateTimeOffset.UtcNow.ToUnixTimeSeconds() + pause);
            await session.SaveChangesAsync(cancellation);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Vault {Vault}: webhook {Name} has failed {Rounds} rounds of delivery, and will be tried again.")]
    private static partial void LogUndelivered(ILogger logger, string vault, string name, int rounds);
}
