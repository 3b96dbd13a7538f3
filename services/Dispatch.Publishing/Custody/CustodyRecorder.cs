using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Planning.State;
using Marten;

namespace Dispatch.Publishing.Custody;

/// <summary>Records the decisions that need no published plan, each in one commit with the cases that it opens.</summary>
internal sealed class CustodyRecorder(Journal<VaultBook> journal)
{
    /// <param name="ifNotClosed">The answer for a day that Publishing does not know.</param>
    /// <returns>Whether anything was recorded.</returns>
    public async Task<bool> DecideAsync(
        DayPath path, Caller caller, Refusal ifNotClosed, Func<DayState, Stamp, IDocumentSession, Task<Decision>> decide,
        CancellationToken cancellation)
    {
        var committed = await journal.DecideAsync(path.Vault, caller.Origin, async (_, now, session) =>
        {
            if (await DayRecord.LoadAsync(session, path, cancellation) is not { } day)
            {
                return ifNotClosed;
            }

            var decision = await decide(day, Stamp.Of(caller, now), session);
            var after = decision.Events.Cast<IDayEvent>().Aggregate(day, DayState.Fold);
            return decision.Events.Count == 0 ? decision : Decision.Record([.. decision.Events, .. Discrepancies.ToOpen(after, now)]);
        }, cancellation);
        return committed.Count > 0;
    }
}
