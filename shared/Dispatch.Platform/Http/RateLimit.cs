using System.Globalization;
using System.Threading.RateLimiting;
using Dispatch.Domain.Input;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Platform.Http;

/// <summary>The quick refusal, 429, of a caller who sends too much.</summary>
internal static class RateLimit
{
    private const string RateSetting = "Limits:RequestsPerSecond";
    private const int UsualRate = 1000;
    private const int BurstSeconds = 10;

    public static void AddRateLimit(this IServiceCollection services, IConfiguration configuration)
    {
        int rate = configuration[RateSetting] switch
        {
            null or "" => UsualRate,
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out int given) && given is >= 1 and <= 1_000_000 => given,
            var text => throw new BadInputException("Limits__RequestsPerSecond", $"must be a whole number from 1 to 1000000, not '{text}'"),
        };
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = rate * BurstSeconds,
            TokensPerPeriod = rate,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            AutoReplenishment = false,
        };
        services.AddRateLimiter(limits =>
        {
            limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, object>(context =>
                context.Request.Path.StartsWithSegments("/health")
                    ? RateLimitPartition.GetNoLimiter<object>("health")
                    : RateLimitPartition.GetTokenBucketLimiter<object>(SenderOf(context), _ => bucket));
            limits.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "1";
                return new(TypedResults.Problem(
                    $"One caller may send {rate} requests a second.", statusCode: StatusCodes.Status429TooManyRequests,
                    extensions: [new("code", "too-many-requests")]).ExecuteAsync(rejected.HttpContext));
            };
        });
    }

    private static string SenderOf(HttpContext context) => Caller.Of(context.User) is { } caller
        ? $"{caller.Role}\n{caller.Vault}\n{caller.Subject}"
        : $"{context.Connection.RemoteIpAddress}";
}
