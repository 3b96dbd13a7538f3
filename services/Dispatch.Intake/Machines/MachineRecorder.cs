using System.Security.Cryptography;
using Dispatch.Contracts;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Marten;

namespace Dispatch.Intake.Machines;

/// <summary>What a vault's filling days are drawn with. It is in no event, and no answer shows it.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record FillingSecret(string Id, string Secret);

/// <summary>Appends to a vault's stream for its machines.</summary>
internal sealed class MachineRecorder(Journal<MachineBook> journal, CurrentNetwork current)
{
    public Task DecideAsync(
        string vault, Origin origin, Func<MachineBook, IQuerySession, Task<Decision>> decide, CancellationToken cancellation)
    {
        string stream = MachineStream.Of(vault);
        return journal.DecideAsync(stream, origin, (book, _, session) =>
        {
            if (book is null)
            {
                session.Store(new FillingSecret(vault, RandomNumberGenerator.GetHexString(64)));
            }

            return decide(book ?? MachineBook.Blank(stream), session);
        }, cancellation);
    }

    public async Task RecordAsync(VisitConfirmed told, Origin origin, CancellationToken cancellation)
    {
        var (_, network) = await current.OfAsync(told.Vault, cancellation);
        if (network.SiteOf(told.Site)?.Kind != SiteKind.Atm)
        {
            return;
        }

        var visit =
            new MachineVisited(told.Site, told.Date, told.Vehicle, told.Trip, told.Revision, told.Delivered, told.Collected, told.At);
        await DecideAsync(told.Vault, origin, async (_, session) =>
        {
            var logs = await MachineLog.LoadAsync(session, told.Vault, [told.Site], cancellation);
            return logs[told.Site].IsNews(visit) ? Decision.Record(visit) : Decision.Nothing;
        }, cancellation);
    }
}
