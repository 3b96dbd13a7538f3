using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using Marten;
using NodaTime;

namespace Dispatch.Publishing.Planning;

/// <summary>Gathers what a draw needs from the stores, and commits the lottery that it was made from with its events.</summary>
internal sealed class PlanDrawer(BlobStore blobs, NetworkStore networks)
{
    public async Task<Decision> DecideAsync(
        VaultBook book, DayState day, string lottery, bool provisional, Instant now, IDocumentSession session,
        CancellationToken cancellation)
    {
        var commitment = day.Commitment!;
        var secret = await session.LoadAsync<DrawSecret>(commitment.Planning, cancellation);
        if (secret is null)
        {
            // Revealed: the vault has closed, and the day is about to be cancelled.
            return Decision.Nothing;
        }

        byte[] content = await blobs.GetAsync(lottery, cancellation);
        var stored = (await networks.GetAsync(day.Closed.Network, cancellation)).Network;
        var network = stored.On(day.Closed.Vehicles).Without(commitment.ClosedStreets);
        var planningDay = new PlanningDay(network, day.Date, day.Closed.Demands, book.History, commitment.NotBefore);
        var pick = Pick.From(BlobJson.Read<Settlement>(content), lottery, secret.Secret, planningDay);

        session.KeepBlob(content);
        string fullPlan = pick.Plan is null ? "" : session.KeepBlob(BlobJson.BytesOf(pick.Plan));
        string? paths = DayPaths.Keep(session, pick.Plan?.Paths);
        session.Delete<LatestRound>(commitment.Planning);
        return PlanningRules.DrawAndPublish(day, pick with { Provisional = provisional, Paths = paths }, fullPlan, now);
    }
}
