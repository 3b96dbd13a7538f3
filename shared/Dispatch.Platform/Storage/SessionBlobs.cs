using Marten;

namespace Dispatch.Platform.Storage;

/// <summary>
/// Blobs that commit with a decision's events. Nothing is written until then, so a decision that is refused or made again leaves none
/// behind. Each method returns the blob's hash.
/// </summary>
internal static class SessionBlobs
{
    public static string KeepBlob(this IDocumentSession session, byte[] content) =>
        session.Queue(BlobStore.ForGood, content, isNetwork: false);

    /// <summary>A network or its map. Of all that is kept for good, services other than Publishing can read only these.</summary>
    public static string KeepNetwork(this IDocumentSession session, byte[] content) =>
        session.Queue(BlobStore.ForGood, content, isNetwork: true);

    public static string HoldBlob<T>(this IDocumentSession session, Guid planning, T value) =>
        session.Queue(planning, BlobJson.BytesOf(value), isNetwork: false);

    private static string Queue(this IDocumentSession session, Guid holder, byte[] content, bool isNetwork)
    {
        string hash = BlobStore.HashOf(content);
        session.QueueSqlCommand(
            "insert into shared.blobs (hash, holder, content, is_network) values (?, ?, ?, ?) on conflict do nothing",
            hash, holder, BlobStore.Compress(content), isNetwork);
        return hash;
    }
}
