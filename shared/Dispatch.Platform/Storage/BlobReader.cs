namespace Dispatch.Platform.Storage;

/// <summary>Content by its SHA-256, from the store or from an exported history.</summary>
internal abstract class BlobReader
{
    public async Task<T> GetAsync<T>(string hash, CancellationToken cancellation) => BlobJson.Read<T>(await GetAsync(hash, cancellation));

    /// <exception cref="BlobMissingException">Nothing is stored under the hash.</exception>
    /// <exception cref="InvalidDataException">What is stored does not have the hash.</exception>
    public async Task<byte[]> GetAsync(string hash, CancellationToken cancellation)
    {
        byte[] content = await FindAsync(hash, cancellation) ?? throw new BlobMissingException(hash);
        return BlobStore.HashOf(content) == hash ? content : throw new InvalidDataException($"The stored blob {hash} was changed.");
    }

    protected abstract Task<byte[]?> FindAsync(string hash, CancellationToken cancellation);
}
