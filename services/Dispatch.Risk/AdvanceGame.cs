using Dispatch.Contracts;
using Dispatch.Planning.Rounds;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Risk;

/// <summary>Collects a round's proposals, and plays the next turn when the last one is in.</summary>
internal sealed class AdvanceGame(GameRunner games, PlanningDays days, BlobStore blobs) : IConsumer<PlansProposed>
{
    public Task Consume(ConsumeContext<PlansProposed> context) => games.PlayAsync(context, context.Message.Run, async (game, session) =>
    {
        var run = context.Message.Run;
        var cancellation = context.CancellationToken;
        if (game?.Awaits(context.Message) is not true)
        {
            return game;
        }

        game = game.With(context.Message);
        if (game.Proposals.Count < game.Orders.Count)
        {
            return game;
        }

        var state = await blobs.GetAsync<GameState>(game.State, cancellation);
        var proposals = await Task.WhenAll(
            game.Proposals.OrderBy(answer => answer.Key).Select(answer => blobs.GetAsync<Proposal>(answer.Value, cancellation)));
        var turn = await days.WorkOnAsync(
            run, ServiceNames.Risk, day => RobberyGame.Advance(day, state, proposals, DateTimeOffset.UtcNow - game.OpenedAt), cancellation);
        return GameRunner.AfterTurn(session, run, game.OpenedAt, game.Turn + 1, turn);
    });
}
