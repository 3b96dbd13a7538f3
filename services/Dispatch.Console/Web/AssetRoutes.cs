using System.Collections.Frozen;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Dispatch.WebConsole;

/// <summary>Scripts, styles and fonts, from inside the assembly.</summary>
internal static class AssetRoutes
{
    private const string Prefix = "assets/";
    private static readonly FileExtensionContentTypeProvider Types = new();

    private static readonly FrozenDictionary<string, Lazy<Asset>> Assets = typeof(AssetRoutes).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..], name => new Lazy<Asset>(() => Read(name)));

    public static byte[] BytesOf(string name) => Assets[name].Value.Bytes;

    public static void Map(IEndpointRouteBuilder console) => console.MapGet("/assets/{name}", (string name, HttpResponse response) =>
    {
        if (!Assets.TryGetValue(name, out var asset) || !Types.TryGetContentType(name, out string? type))
        {
            return Results.NotFound();
        }

        response.Headers.CacheControl = "no-cache";
        response.Headers["Service-Worker-Allowed"] = "/driver";
        return Results.Bytes(asset.Value.Bytes, type, entityTag: asset.Value.Tag);
    });

    private static Asset Read(string name)
    {
        using var stream = typeof(AssetRoutes).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new(bytes, new($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes))[..20]}\""));
    }

    private sealed record Asset(byte[] Bytes, EntityTagHeaderValue Tag);
}
