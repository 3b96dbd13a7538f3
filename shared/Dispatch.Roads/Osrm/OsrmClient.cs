using System.Net;
using System.Text;
using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Polly;
using Polly.Retry;
using Polly.Timeout;

namespace Dispatch.Roads.Osrm;

/// <summary>One request to an OSRM server, tried again while the fault may pass.</summary>
internal sealed class OsrmClient(Uri address, TimeSpan firstRetryDelay)
{
    private const int Retries = 4;

    private static readonly HttpClient Http = new(new SocketsHttpHandler
    {
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    })
    {
        MaxResponseContentBufferSize = 32 * 1024 * 1024,
        DefaultRequestHeaders = { { "User-Agent", "Dispatch" } },
    };

    private readonly ResiliencePipeline _pipeline = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = attempt => ValueTask.FromResult(MayPass(attempt.Outcome.Exception)),
            MaxRetryAttempts = Retries,
            Delay = firstRetryDelay,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
        })
        .AddTimeout(TimeSpan.FromSeconds(30))
        .Build();

    /// <summary>The address for messages, without the password or the query, which may hold a key.</summary>
    public string Name { get; } =
        address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/');

    public async Task<OsrmReply> GetAsync(string service, IEnumerable<Position> positions, string query, CancellationToken cancellation)
    {
        string coordinates = string.Join(';', positions.Select(at => FormattableString.Invariant($"{at.Lon:F6},{at.Lat:F6}")));
        var url = new Uri($"{Name}/{service}/v1/driving/{coordinates}?{query}&generate_hints=false{address.Query.Replace('?', '&')}");
        try
        {
            return await _pipeline.ExecuteAsync(token => GetOnceAsync(url, token), cancellation);
        }
        catch (Exception fault) when (MayPass(fault))
        {
            throw new IOException($"{Name}: the OSRM server failed {Retries + 1} times, last with: {fault.Message}", fault);
        }
    }

    public BadInputException Refusal(OsrmReply reply) => new(Name, $"the OSRM server answered {reply.Code}: {reply.Message}");

    public BadInputException Misfit(string cause) => new(Name, $"does not answer as an OSRM server does: {cause}");

    private async ValueTask<OsrmReply> GetOnceAsync(Uri url, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        if (address.UserInfo.Length > 0)
        {
            byte[] login = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(address.UserInfo));
            request.Headers.Authorization = new("Basic", Convert.ToBase64String(login));
        }

        using var response = await Http.SendAsync(request, cancellation);
        if (response.StatusCode is >= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout)
        {
            response.EnsureSuccessStatusCode();
        }

        // OSRM's own refusals are HTTP 400 with a code in the body.
        return Parse(await response.Content.ReadAsByteArrayAsync(cancellation)) is { Code: not null } reply
            ? reply
            : throw Misfit($"HTTP {(int)response.StatusCode} with no OSRM code; check the address, which ends before /table, and any key");
    }

    private static OsrmReply? Parse(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<OsrmReply>(body, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static bool MayPass(Exception? fault) => fault is HttpRequestException or IOException or TimeoutRejectedException;
}
