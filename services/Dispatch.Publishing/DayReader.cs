using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing;

/// <summary>Reads one day as it stands, outside any decision.</summary>
internal sealed class DayReader(Journal<VaultBook> journal)
{
    /// <summary>Null for a day that has not been closed.</summary>
    public async Task<DayState?> FindAsync(DayPath path, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return await DayRecord.LoadAsync(session, path, cancellation);
    }
}
