using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Yarp.ReverseProxy.Forwarder;

namespace Dispatch.WebConsole;

/// <summary>What the gateway does when a copy does not answer.</summary>
internal static class Forwarding
{
    /// <summary>Goes on to another copy only if no connection was made, so that no request is carried out twice.</summary>
    public static async Task TryCopiesAsync(HttpContext context, Func<Task> forward)
    {
        // A stream of events never ends by itself, and would hold up the shutdown. Its client connects again.
        using var stop = context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(() =>
        {
            if (context.Response is { HasStarted: true, ContentType: { } type }
                && type.StartsWith("text/event-stream", StringComparison.Ordinal))
            {
                context.Abort();
            }
        });
        var proxy = context.GetReverseProxyFeature();
        var untried = proxy.AvailableDestinations.ToList();
        do
        {
            proxy.AvailableDestinations = [.. untried];
            context.Features.Set<IForwarderErrorFeature>(null);
            context.Response.StatusCode = StatusCodes.Status200OK;
            await forward();
        }
        while (CouldNotConnect(context) && untried.Remove(proxy.ProxiedDestination!) && untried.Count > 0);

        if (context.GetForwarderErrorFeature() is not null && context.Response is { HasStarted: false, StatusCode: >= 500 })
        {
            await Unavailable(context).ExecuteAsync(context);
        }
    }

    public static IResult Unavailable(HttpContext context)
    {
        context.Response.Headers.RetryAfter = "2";
        return TypedResults.Problem(
            "The service did not answer. Send this again.", statusCode: StatusCodes.Status503ServiceUnavailable,
            extensions: [new("code", "unavailable")]);
    }

    private static bool CouldNotConnect(HttpContext context) => context.GetForwarderErrorFeature()?.Exception is HttpRequestException
    {
        HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError,
    };
}
