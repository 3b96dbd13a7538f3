using Dispatch.Domain.Streets;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning.State;
using Marten;

namespace Dispatch.Publishing.Planning;

/// <summary>
/// The paths that a day's legs name by number: those of its lottery, and then those that each change added. They are too large for
/// an event, so each part is a blob. A number never changes, and so the day's latest list serves all its versions.
/// </summary>
internal sealed class DayPaths(BlobReader blobs) : IDisposable
{
    private readonly BlobCache<IReadOnlyList<StreetPath>> _lists = new(mostBytes: 512L << 20);

    /// <returns>The hash of the part; null if it is empty.</returns>
    public static string? Keep(IDocumentSession session, IReadOnlyList<StreetPath>? part) =>
        part is { Count: > 0 } ? session.KeepBlob(BlobJson.BytesOf(part)) : null;

    /// <returns>None for a day with no map.</returns>
    public Task<IReadOnlyList<StreetPath>> OfAsync(DayState day, CancellationToken cancellation) => OfAsync(day.Paths, cancellation);

    /// <param name="parts">Their hashes, in order.</param>
    public async Task<IReadOnlyList<StreetPath>> OfAsync(IReadOnlyList<string> parts, CancellationToken cancellation) =>
        parts.Count == 0 ? [] : await _lists.GetAsync(string.Concat(parts), () => ReadAsync(parts), cancellation);

    public void Dispose() => _lists.Dispose();

    private async Task<(IReadOnlyList<StreetPath>, long)> ReadAsync(IReadOnlyList<string> parts)
    {
        var earlier = await OfAsync([.. parts.SkipLast(1)], CancellationToken.None);
        byte[] last = await blobs.GetAsync(parts[^1], CancellationToken.None);
        return ([.. earlier, .. BlobJson.Read<StreetPath[]>(last)], last.Length);
    }
}
