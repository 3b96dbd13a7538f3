using Dispatch.Api.Reasons;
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

    /// <exception cref="RefusedException">The day has no plan yet.</exception>
    public async Task<DayState> DrawnAsync(DayPath path, CancellationToken cancellation) =>
        await FindAsync(path, cancellation) is { Drawn: not null } day
            ? day
            : throw new RefusedException(Refusal.NotFound(WhyRefused.NoPlan()));
}
