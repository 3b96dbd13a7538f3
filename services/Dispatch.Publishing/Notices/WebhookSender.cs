using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform.Hosting;
using JasperFx.Events;
using Marten;
using Marten.Patching;
using Microsoft.Extensions.Logging;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Dispatch.Publishing.Notices;

/// <summary>Tells each webhook of its vault's events, in order and at least once. A receiver that is down holds up only itself.</summary>
internal sealed partial class WebhookSender(
    IPublishingStore store, StreamTail tail, AllowedAddresses allowed, ILogger<WebhookSender> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger, atOnce: int.MaxValue)
{
    // A redirect could lead to an address that is not allowed.
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) });

    private static readonly ResiliencePipeline<Reply> Retry = new ResiliencePipelineBuilder<Reply>()
        .AddRetry(new RetryStrategyOptions<Reply>
        {
            ShouldHandle = new PredicateBuilder<Reply>().Handle<HttpRequestException>().Handle<TimeoutRejectedException>()
                .HandleResult(reply => reply is { IsTaken: false, IsGone: false, RetryAfter: null }),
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
        foreach (var hook in hooks.Where(hook => !hook.Disabled && allowed.Allow(hook.Url)))
        {
            Start(hook.Id, stopping => CatchUpAsync(hook, stopping));
        }
    }

    private static async ValueTask<Reply> SendAsync(Webhook hook, IEvent stored, Notice notice, CancellationToken cancellation)
    {
        string id = $"msg_{stored.Id:N}";
        long now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var data = new { hook.Vault, notice.Date, notice.Version, notice.Kind, notice.Id };
        string body = JsonSerializer.Serialize(new { notice.Type, Timestamp = stored.GetHeader("at"), Data = data }, DomainJson.Options);
        using var request =
            new HttpRequestMessage(HttpMethod.Post, hook.Url) { Content = new StringContent(body, Encoding.UTF8, "application/json") };
        request.Headers.Add("webhook-id", id);
        request.Headers.Add("webhook-timestamp", now.ToString(CultureInfo.InvariantCulture));
        request.Headers.Add("webhook-signature", hook.Signatures(id, now, body));
        using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        var asked = response.Headers.RetryAfter;
        var retryAfter = asked?.Delta ?? (asked?.Date - DateTimeOffset.UtcNow);
        return new(response.IsSuccessStatusCode, response.StatusCode == HttpStatusCode.Gone, retryAfter);
    }

    private static async Task<Reply> DeliverAsync(Webhook hook, IEvent stored, Notice notice, CancellationToken cancellation)
    {
        try
        {
            return await Retry.ExecuteAsync(token => SendAsync(hook, stored, notice, token), cancellation);
        }
        catch (Exception failure) when (failure is HttpRequestException or TimeoutRejectedException)
        {
            return new(IsTaken: false, IsGone: false, RetryAfter: null);
        }
    }

    private async Task CatchUpAsync(Webhook hook, CancellationToken cancellation)
    {
        var after = await SendNewsAsync(hook, cancellation);
        if (after == hook)
        {
            return;
        }

        // A patch, so that a webhook that was removed, set anew or rotated meanwhile stays so.
        await using var session = store.LightweightSession();
        session.Patch<Webhook>(stored => stored.Id == hook.Id && stored.Secret == hook.Secret)
            .Set(stored => stored.Position, after.Position)
            .Set(stored => stored.Failures, after.Failures)
            .Set(stored => stored.NotBeforeUnixSeconds, after.NotBeforeUnixSeconds)
            .Set(stored => stored.Disabled, after.Disabled);
        await session.SaveChangesAsync(cancellation);
    }

    /// <returns>The webhook as it stands afterwards.</returns>
    private async Task<Webhook> SendNewsAsync(Webhook hook, CancellationToken cancellation)
    {
        foreach (var stored in await tail.AfterAsync(hook.Vault, hook.Position, cancellation))
        {
            var notice = Notice.ForWebhook(stored.EventTypeName, stored.Data);
            var reply = notice is null ? null : await DeliverAsync(hook, stored, notice, cancellation);
            if (reply is { IsGone: true })
            {
                LogGone(logger, hook.Vault, hook.Name);
                return hook with { Disabled = true };
            }

            if (reply is { IsTaken: false })
            {
                LogUndelivered(logger, hook.Vault, hook.Name, hook.Failures + 1);
                return hook.AfterFailure(DateTimeOffset.UtcNow.ToUnixTimeSeconds(), reply.RetryAfter ?? TimeSpan.Zero);
            }

            hook = hook with { Position = stored.Version, Failures = 0 };
        }

        return hook;
    }

    [LoggerMessage(LogLevel.Warning, "Vault {Vault}: webhook {Name} answered 410 Gone, and is disabled until it is set again.")]
    private static partial void LogGone(ILogger logger, string vault, string name);

    [LoggerMessage(LogLevel.Warning, "Vault {Vault}: webhook {Name} has failed {Rounds} rounds of delivery, and will be tried again.")]
    private static partial void LogUndelivered(ILogger logger, string vault, string name, int rounds);

    private sealed record Reply(bool IsTaken, bool IsGone, TimeSpan? RetryAfter);
}
