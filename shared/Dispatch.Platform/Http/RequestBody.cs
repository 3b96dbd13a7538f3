using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Dispatch.Platform;

/// <summary>Bodies go to our own readers as bytes, because the framework's binding stops at the first fault.</summary>
public static class RequestBody
{
    private const long SmallBytes = 64 * 1024;

    public static async Task<byte[]> BytesAsync(this HttpRequest request, long mostBytes = SmallBytes)
    {
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = mostBytes;
        }

        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.ToArray();
    }

    /// <summary>Gives the body's shape to the OpenAPI document. Unlike <c>Accepts</c>, it turns no one away for a missing content type.</summary>
    public static RouteHandlerBuilder Reads<TBody>(this RouteHandlerBuilder route, bool optional = false) =>
        route.WithMetadata(new BodyShape(typeof(TBody), optional));
}

internal sealed record BodyShape(Type Type, bool Optional);
