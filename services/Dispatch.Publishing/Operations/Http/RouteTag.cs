using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Api.Operations;
using Dispatch.Domain;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Dispatch.Publishing.Operations.Http;

/// <summary>A route's ETag. It covers the day's version, because a crew must name the current one to acknowledge.</summary>
internal static class RouteTag
{
    public static IResult Answer(HttpContext context, RouteSheet sheet)
    {
        byte[] hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(sheet, DomainJson.Options));
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(hash, 0, 16)}\"", isWeak: true);
        context.Response.GetTypedHeaders().ETag = tag;
        return context.Request.GetTypedHeaders().IfNoneMatch.Any(known =>
            known.Equals(EntityTagHeaderValue.Any) || known.Compare(tag, useStrongComparison: false))
            ? TypedResults.StatusCode(StatusCodes.Status304NotModified)
            : TypedResults.Ok(sheet);
    }
}
