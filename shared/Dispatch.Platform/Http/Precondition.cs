using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Platform.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Dispatch.Platform.Http;

/// <summary>
/// A request's <c>If-Match</c>: the versions that its sender has seen. A handler gets one by naming it as a parameter. It is kept out of
/// the OpenAPI document's parameters, where it would change the signatures of generated clients.
/// </summary>
/// <param name="Versions">Null if the request sets no condition.</param>
internal sealed record Precondition(IReadOnlyList<string>? Versions)
{
    private const string AnyVersion = "*";
    private const int VersionLength = 32;

    public static Precondition None { get; } = new(Versions: null);

    /// <summary>Holds only where there is no version yet.</summary>
    public static Precondition NothingYet { get; } = new([]);

    public bool IsSet => Versions is not null;

    public static ValueTask<Precondition?> BindAsync(HttpContext context)
    {
        var header = context.Request.Headers.IfMatch;
        if (header.Count == 0)
        {
            return ValueTask.FromResult<Precondition?>(None);
        }

        // A condition that cannot be read must not count as no condition.
        if (!EntityTagHeaderValue.TryParseStrictList(header, out var tags))
        {
            throw new BadInputException(HeaderNames.IfMatch, "must be an ETag as it was given, with its quotes");
        }

        // A proxy that compresses answers marks their tags as weak. The version is the same.
        return ValueTask.FromResult<Precondition?>(new([.. tags.Select(tag => tag.Tag.ToString().Trim('"'))]));
    }

    /// <summary>A version that changes whenever one of these parts does.</summary>
    public static string VersionOf(params IEnumerable<string> parts) =>
        BlobStore.HashOf(JsonSerializer.SerializeToUtf8Bytes(parts))[..VersionLength];

    /// <summary>Gives the answer the <c>ETag</c> that a later request can name.</summary>
    public static void Tag(HttpResponse response, string? version)
    {
        if (version is not null)
        {
            response.Headers.ETag = $"\"{version}\"";
        }
    }

    /// <param name="version">Null if there is nothing yet.</param>
    /// <param name="exists">False for a version that stands for there being nothing, which <c>*</c> does not match.</param>
    public bool HoldsFor(string? version, bool exists) =>
        Versions is null || (Versions is [] && version is null) || Versions.Contains(version) || (exists && Versions.Contains(AnyVersion));
}
