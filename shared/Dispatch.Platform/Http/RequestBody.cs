using Dispatch.Domain.Orders;
using Dispatch.Formats.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Dispatch.Platform.Http;

/// <summary>Bodies go to our own readers, because the framework's binding stops at the first fault.</summary>
internal static class RequestBody
{
    internal const string AnyContent = "*/*";
    private const long SmallBytes = 64 * 1024;

    /// <summary>The body, with a limit beyond which the caller gets 413.</summary>
    public static Stream Limited(this HttpRequest request, long mostBytes = SmallBytes)
    {
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = mostBytes;
        }

        return request.Body;
    }

    /// <summary>Reads a small JSON object with all its faults at once. No body at all counts as an empty object.</summary>
    public static async Task<T> ReadAsync<T>(this HttpRequest request, Func<JsonField, T> read, long mostBytes = SmallBytes)
    {
        var root = await RootAsync(request, mostBytes);
        var value = read(root);
        root.ThrowIfFaulty();
        return value;
    }

    /// <summary>Reads a body that holds an order. The vault's rates are fetched only if it has lines to value.</summary>
    public static async Task<T> ReadOrderAsync<T>(this HttpRequest request, Func<Task<Money>> fetchMoney, Func<JsonField, Money, T> read)
    {
        var root = await RootAsync(request, SmallBytes);
        var value = read(root, root["lines"].Optional is null ? Money.Unnamed : await fetchMoney());
        root.ThrowIfFaulty();
        return value;
    }

    /// <summary>Gives the body's shape to the OpenAPI document. No one is turned away for a missing or careless content type.</summary>
    public static RouteHandlerBuilder Reads<TBody>(this RouteHandlerBuilder route, bool optional = false)
        where TBody : notnull => route.Accepts<TBody>(optional, "application/json", AnyContent);

    private static async Task<JsonField> RootAsync(HttpRequest request, long mostBytes)
    {
        using var body = new MemoryStream();
        await request.Limited(mostBytes).CopyToAsync(body, request.HttpContext.RequestAborted);
        body.Position = 0;
        return body.Length == 0 ? JsonInput.Parse("{}") : await JsonInput.ReadAsync(body, "body", request.HttpContext.RequestAborted);
    }
}
