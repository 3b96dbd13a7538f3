using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing.Audit.Exports;

/// <summary>One line of an exported history: an event, a blob under its hash, or the head, which comes last.</summary>
internal sealed record ExportLine(ChainedEvent? Event = null, string? Blob = null, byte[]? Content = null, SignedHead? Head = null)
{
    /// <summary>2 adds maps, paths and machines, without which release 1.0 would find faults in an honest history.</summary>
    public const int CurrentFormat = 2;

    /// <summary>A head alone is as it was in release 1.0.</summary>
    public const int HeadFormat = 1;

    /// <summary>Its header alone, because the payloads tell how much cash lies in each machine.</summary>
    public ChainedEvent? MachineEvent { get; init; }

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
        var reader = new JournalReader(database);
        await foreach (var stored in reader.ReadAsync(vault, cancellation: cancellation))
        {
            var shown = stored.ShownAt(now);
            heads[shown.Service] = shown.AsHead();
            await WriteAsync(to, new(Event: shown), cancellation);
            foreach (string hash in BlobHashesOf(shown))
            {
                await WriteBlobAsync(to, blobs, hash, hashesSeen, cancellation);
            }
        }

        if (heads.Count == 0)
        {
            return null;
        }

        await foreach (var stored in reader.ReadAsync(MachineStream.Of(vault), cancellation: cancellation))
        {
            var reached = MachineStream.HeadAt(stored);
            heads[reached.Service] = reached;
            await WriteAsync(to, new() { MachineEvent = stored with { Salt = null, Payload = null } }, cancellation);
        }

        using var key = keys is null ? null : await keys.PrivateAsync(cancellation);
        var head = new SignedHead(vault, now, [.. heads.Values]).SignedWith(key);
        await WriteAsync(to, new(Head: head), cancellation);
        return head;
    }

    // From the JSON as it is stored: an event that this release cannot open is evidence too.
    private static IEnumerable<string> BlobHashesOf(ChainedEvent shown)
    {
        string[] fields = shown.Type switch
        {
            "day-received" => ["network"],
            "plan-drawn" => ["lottery", "paths"],
            "change-proposed" => ["addedPaths"],
            _ => [],
        };
        foreach (string field in fields)
        {
            if (shown.Payload is { ValueKind: JsonValueKind.Object } payload
                && payload.TryGetProperty(field, out var hash) && hash.ValueKind == JsonValueKind.String)
            {
                yield return hash.ToString();
            }
        }
    }

    /// <summary>Writes each blob once, and a network's map after the network.</summary>
    private static async Task WriteBlobAsync(
        Stream to, BlobStore blobs, string hash, HashSet<string> hashesSeen, CancellationToken cancellation)
    {
        if (!hashesSeen.Add(hash))
        {
            return;
        }

        try
        {
            byte[] content = await blobs.GetAsync(hash, cancellation);
            await WriteAsync(to, new(Blob: hash, Content: content), cancellation);
            if (StoredNetwork.MapOf(content) is { } map)
            {
                await WriteBlobAsync(to, blobs, map, hashesSeen, cancellation);
            }
        }
        catch (Exception failure) when (failure is BlobMissingException or InvalidDataException or NewerFormatException)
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
