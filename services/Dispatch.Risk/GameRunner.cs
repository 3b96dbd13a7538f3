using Dispatch.Contracts;
using Dispatch.Planning.Rounds;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Marten;
using MassTransit;

namespace Dispatch.Risk;

/// <summary>Gets null for a game that is not open, and returns the same game to change nothing. It may run more than once.</summary>
internal delegate Task<GameInPlay?> GameChange(GameInPlay? game, IDocumentSession session);

/// <summary>
/// Commits a change to a game, then sends what it calls for. A repeated message changes nothing, but it does send again what a crash
/// left unsent.
/// </summary>
internal sealed class GameRunner(IRiskStore store)
{
    public async Task PlayAsync(ConsumeContext context, PlanningRun run, GameChange change)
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

                await UpdateAsync(run, (stored, _) => Task.FromResult(MarkSent(stored, game.Turn)), cancellation);
            }
        }
        catch (BlobMissingException)
        {
            // The day has been drawn and its blobs released: this message is a late one.
        }
    }

    /// <summary>The game after a turn. All that is large goes into blobs, which commit with it.</summary>
    public static GameInPlay AfterTurn(IDocumentSession session, PlanningRun run, DateTimeOffset openedAt, int number, GameTurn turn)
    {
        string[] orders = [.. turn.Orders.OrderBy(order => order.Worker).Select(order => session.HoldBlob(run.Planning, order))];
        string state = session.HoldBlob(run.Planning, turn.State);
        string? lottery = turn.Settlement is { } settlement ? session.HoldBlob(run.Planning, settlement) : null;
        return new GameInPlay(GameInPlay.IdOf(run), openedAt, number, turn.State.Round, state, orders, lottery);
    }

    private static GameInPlay? MarkSent(GameInPlay? game, int turn) => game?.Turn == turn ? game with { Sent = true } : game;

    private async Task<GameInPlay?> UpdateAsync(PlanningRun run, GameChange change, CancellationToken cancellation) =>
        await Resilience.Conflict.ExecuteAsync(async token =>
        {
            await using var session = store.LightweightSession();
            var before = await session.LoadAsync<GameInPlay>(GameInPlay.IdOf(run), token);
            var after = await change(before, session);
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
