using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Planning;
using Dispatch.Platform;
using Marten;
using MassTransit;

namespace Dispatch.Risk;

/// <summary>
/// Commits a change to a game, then sends what it calls for. A repeated message changes nothing, but it does send again what a crash
/// left unsent.
/// </summary>
internal sealed class GameStore(IRiskStore store, BlobStore blobs)
{
    /// <param name="change">Gets null for a game that is not open. Returns the same game to change nothing.</param>
    public async Task PlayAsync(ConsumeContext context, PlanningRun run, Func<GameInPlay?, Task<GameInPlay?>> change)
    {
        var cancellation = context.CancellationToken;
        try
        {
            if (await UpdateAsync(run, change, cancellation) is { Sent: false } game)
            {
                foreach (object message in game.Messages(run))
                {
                    await context.Publish(message, cancellation);
                }

                await UpdateAsync(run, now => Task.FromResult(now?.Turn == game.Turn ? now with { Sent = true } : now), cancellation);
            }
        }
        catch (BlobMissingException)
        {
            // The day has been drawn and its blobs released: this message is a late one.
        }
    }

    /// <summary>The game after a turn, with all that is large put in the blob store.</summary>
    public async Task<GameInPlay> StoreAsync(
        PlanningRun run, DateTimeOffset openedAt, int number, GameTurn turn, CancellationToken cancellation)
    {
        var orders = await Task.WhenAll(
            turn.Orders.OrderBy(order => order.Worker).Select(order => blobs.HoldAsync(run.Planning, order, cancellation)));
        string state = await blobs.HoldAsync(run.Planning, turn.State, cancellation);
        string? lottery = turn.Settlement is { } settlement ? await blobs.HoldAsync(run.Planning, settlement, cancellation) : null;
        return new GameInPlay(GameInPlay.IdOf(run), openedAt, number, turn.State.Round, state, orders, lottery);
    }

    private async Task<GameInPlay?> UpdateAsync(
        PlanningRun run, Func<GameInPlay?, Task<GameInPlay?>> change, CancellationToken cancellation) =>
        await Resilience.Conflict.ExecuteAsync(async token =>
        {
            await using var session = store.LightweightSession();
            var before = await session.LoadAsync<GameInPlay>(GameInPlay.IdOf(run), token);
            var after = await change(before);
            if (after is null || ReferenceEquals(before, after))
            {
                return after;
            }

            if (before is null)
            {
                // A finished game stays for a day, so that a repeat of its request does not open it again.
                var yesterday = after.OpenedAt.AddDays(-1);
                session.DeleteWhere<GameInPlay>(old => old.OpenedAt < yesterday);
                session.Insert(after);
            }
            else
            {
                session.Update(after);
            }

            await session.SaveChangesAsync(token);
            return after;
        }, cancellation);
}
