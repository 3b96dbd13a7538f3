using System.Text.Json;
using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing;

/// <summary>One line of an exported history: an event, a network or lottery under its hash, or the head, which comes last.</summary>
internal sealed record ExportLine(ChainedEvent? Event = null, string? Blob = null, byte[]? Content = null, SignedHead? Head = null)
{
    public const int CurrentFormat = 1;

    /// <summary>Of the whole file. It stands beside the head.</summary>
    public int? Format { get; init; } = Head is null ? null : CurrentFormat;
}

/// <summary>Writes a vault's history with all that is needed to verify it elsewhere, and nothing that is still withheld.</summary>
internal static class HistoryExport
{
    /// <returns>Null for a vault with no history.</returns>
    public static async Task<SignedHead?> WriteAsync(
        Stream to, NpgsqlDataSource database, string vault, Instant now, AuditKeys? keys, CancellationToken cancellation)
    {
        var blobs = new BlobStore(database);
        var hashesSeen = new HashSet<string>();
        var heads = new SortedDictionary<string, StreamHead>();
        await foreach (var stored in new JournalReader(database).ReadAsync(vault, cancellation: cancellation))
        {
            var shown = stored.ShownAt(now);
            heads[shown.Service] = shown.AsHead();
            await WriteAsync(to, new(Event: shown), cancellation);
            if (BlobHashOf(shown) is { } hash && hashesSeen.Add(hash))
            {
                await WriteBlobAsync(to, blobs, hash, cancellation);
            }
        }

        if (heads.Count == 0)
        {
            return null;
        }

        using var key = keys is null ? null : await keys.PrivateAsync(cancellation);
        var head = new SignedHead(vault, now, [.. heads.Values]).SignedWith(key);
        await WriteAsync(to, new(Head: head), cancellation);
        return head;
    }

    // From the JSON as it is stored: an event that this release cannot open is evidence too.
    private static string? BlobHashOf(ChainedEvent shown)
    {
        string? field = shown.Type switch
        {
            "day-received" => "network",
            "plan-drawn" => "lottery",
            _ => null,
        };
        if (field is null || shown.Payload is not { ValueKind: JsonValueKind.Object } payload)
        {
            return null;
        }

        return payload.TryGetProperty(field, out var hash) ? hash.ToString() : null;
    }

    private static async Task WriteBlobAsync(Stream to, BlobStore blobs, string hash, CancellationToken cancellation)
    {
        try
        {
            await WriteAsync(to, new(Blob: hash, Content: await blobs.GetAsync(hash, cancellation)), cancellation);
        }
        catch (Exception failure) when (failure is BlobMissingException or InvalidDataException)
        {
            // The export goes on without it, and verification reports the event that needs it.
        }
    }

    private static async Task WriteAsync(Stream to, ExportLine line, CancellationToken cancellation)
    {
        await JsonSerializer.SerializeAsync(to, line, DomainJson.Options, cancellation);
        await to.WriteAsync("\n"u8.ToArray(), cancellation);
    }
}
