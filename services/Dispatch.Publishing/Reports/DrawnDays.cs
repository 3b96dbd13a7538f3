using Dispatch.Api;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>Finds a day as it was planned: against the network and the history of that moment.</summary>
internal sealed class DrawnDays(Journal<VaultBook> journal, BlobStore blobs, NetworkStore networks)
{
    /// <returns>The plan has its lottery, attack and front.</returns>
    public async Task<(PlanningDay Day, DayPlan Plan, DayState State)> OfAsync(DayPath path, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        if (await DayRecord.LoadAsync(session, path, cancellation) is not { Drawn: { } drawn, Attempt: { } attempt } state)
        {
            throw new RefusedException(Refusal.NotFound(WhyRefused.NoPlan()));
        }

        var brief = await blobs.GetAsync<DayBrief>(attempt.Brief, cancellation);
        var network = (await networks.GetAsync(brief.Network, cancellation)).Network;
        var day = new PlanningDay(network, brief.Date, brief.Demands, brief.History, brief.NotBefore);
        return (day, await blobs.GetAsync<DayPlan>(drawn.Workings, cancellation), state);
    }
}
