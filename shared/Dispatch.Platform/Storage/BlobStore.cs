using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Domain;
using Npgsql;

namespace Dispatch.Platform;

/// <summary>
/// What is too large for a message or an event, compressed, under the SHA-256 of its content. A blob is kept for good, or held for one
/// planning and deleted with it.
/// </summary>
public sealed class BlobStore(NpgsqlDataSource database)
{
    internal const string Definition = """
        create table if not exists shared.blobs (
            hash text not null, holder uuid not null, content bytea not null, stored_at timestamptz not null default now(),
            primary key (hash, holder));
        alter table shared.blobs alter content set storage external;
        create index if not exists blobs_by_holder on shared.blobs (holder);
        """;

    private static readonly Guid ForGood = Guid.Empty;

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public Task<string> KeepAsync(byte[] content, CancellationToken cancellation) => HoldAsync(ForGood, content, cancellation);

    public Task<string> HoldAsync<T>(Guid planning, T value, CancellationToken cancellation) =>
        HoldAsync(planning, JsonSerializer.SerializeToUtf8Bytes(value, DomainJson.Options), cancellation);

    public async Task<string> HoldAsync(Guid planning, byte[] content, CancellationToken cancellation)
    {
        using var packed = new MemoryStream();
        using (var packer = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(content);
        }

        string hash = HashOf(content);
        await database.ScalarAsync("insert into shared.blobs (hash, holder, content) values ($1, $2, $3) on conflict do nothing",
            [hash, planning, packed.ToArray()], cancellation);
        return hash;
    }

    public async Task<T> GetAsync<T>(string hash, CancellationToken cancellation) =>
        JsonSerializer.Deserialize<T>(await GetAsync(hash, cancellation), DomainJson.Options)!;

    /// <exception cref="BlobMissingException">Nothing is stored under the hash.</exception>
    /// <exception cref="InvalidDataException">What is stored does not have the hash.</exception>
    public async Task<byte[]> GetAsync(string hash, CancellationToken cancellation)
    {
        byte[] packed =
            await database.ScalarAsync("select content from shared.blobs where hash = $1 limit 1", [hash], cancellation) as byte[]
            ?? throw new BlobMissingException(hash);
        using var content = new MemoryStream();
        try
        {
            using var unpacker = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
            unpacker.CopyTo(content);
        }
        catch (InvalidOperationException)
        {
            // Brotli's word for bytes that it cannot read. The hash below names the fault.
        }

        byte[] bytes = content.ToArray();
        return HashOf(bytes) == hash ? bytes : throw new InvalidDataException($"The stored blob {hash} was changed.");
    }

    /// <summary>Deletes what a finished planning held.</summary>
    public Task ReleaseAsync(Guid planning, CancellationToken cancellation) =>
        database.ScalarAsync("delete from shared.blobs where holder = $1 and holder <> $2", [planning, ForGood], cancellation);

    /// <summary>Deletes what was left by plannings that crashed, or stored by workers that answered too late.</summary>
    public Task SweepAsync(CancellationToken cancellation) =>
        database.ScalarAsync(
            "delete from shared.blobs where holder > $1 and stored_at < now() - interval '1 day'", [ForGood], cancellation);
}

public sealed class BlobMissingException(string hash) : Exception($"The blob {hash} is not in the store.");
