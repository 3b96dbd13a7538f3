using System.IO.Compression;
using System.Security.Cryptography;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>
/// What is too large for a message or an event, compressed, under the SHA-256 of its content. A blob is kept for good, or held for one
/// planning and deleted with it.
/// </summary>
internal sealed class BlobStore(NpgsqlDataSource database) : BlobReader
{
    internal const string Definition = """
        create table if not exists shared.blobs (
            hash text not null, holder uuid not null, content bytea not null, stored_at timestamptz not null default now(),
            is_network boolean not null, primary key (hash, holder));
        alter table shared.blobs alter content set storage external;
        create index if not exists blobs_by_holder on shared.blobs (holder);
        """;

    internal static readonly Guid ForGood = Guid.Empty;

    public static string HashOf(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public Task<string> HoldAsync<T>(Guid planning, T value, CancellationToken cancellation) =>
        StoreAsync(planning, BlobJson.BytesOf(value), cancellation);

    internal static byte[] Compress(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var packer = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(content);
        }

        return packed.ToArray();
    }

    internal async Task<string> StoreAsync(Guid holder, byte[] content, CancellationToken cancellation)
    {
        string hash = HashOf(content);
        await database.ScalarAsync(
            "insert into shared.blobs (hash, holder, content, is_network) values ($1, $2, $3, false) on conflict do nothing",
            [hash, holder, Compress(content)], cancellation);
        return hash;
    }

    protected override async Task<byte[]?> FindAsync(string hash, CancellationToken cancellation)
    {
        if (await database.ScalarAsync("select content from shared.blobs where hash = $1 limit 1", [hash], cancellation)
            is not byte[] packed)
        {
            return null;
        }

        using var content = new MemoryStream();
        try
        {
            using var unpacker = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
            unpacker.CopyTo(content);
        }
        catch (InvalidOperationException)
        {
            // Brotli's word for bytes that it cannot read. The check of the hash names the fault.
        }

        return content.ToArray();
    }

    /// <summary>Deletes what a finished planning held.</summary>
    public Task ReleaseAsync(Guid planning, CancellationToken cancellation) =>
        database.ScalarAsync("delete from shared.blobs where holder = $1 and holder <> $2", [planning, ForGood], cancellation);

    /// <summary>Deletes what was left by plannings that crashed, or stored by workers that answered too late.</summary>
    public Task SweepAsync(CancellationToken cancellation) =>
        database.ScalarAsync(
            "delete from shared.blobs where holder > $1 and stored_at < now() - interval '1 day'", [ForGood], cancellation);
}

internal sealed class BlobMissingException(string hash) : Exception($"The blob {hash} is not in the store.");
