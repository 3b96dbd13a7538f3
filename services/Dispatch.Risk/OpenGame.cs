using System.Security.Cryptography;
using Dispatch.Contracts;
using Dispatch.Domain.Lotteries;
using Dispatch.Planning.Rounds;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Risk;

internal sealed class OpenGame(GameRunner games, PlanningDays days, HostSettings settings) : IConsumer<PlanningRequested>
{
    public Task Consume(ConsumeContext<PlanningRequested> context) => games.PlayAsync(context, context.Message.Run, async (game, session) =>
    {
        if (game is not null)
        {
            return game;
        }

        var (run, seconds) = context.Message;
        var cancellation = context.CancellationToken;
        var openedAt = DateTimeOffset.UtcNow;
        var budget = new PlanningBudget(seconds, Seed: RandomNumberGenerator.GetInt32(1 << 30))
        {
            MostSeconds = context.Message.MaxSeconds,
        };
        var turn = await days.WorkOnAsync(run, ServiceNames.Risk, day => RobberyGame.Open(day, budget, settings.Workers), cancellation);
        return GameRunner.AfterTurn(session, run, openedAt, number: 0, turn);
    });
}
