using Dispatch.Contracts;
using Dispatch.Platform;
using MassTransit;

namespace Dispatch.Publishing;

internal sealed class NoteRound(IPublishingStore store) : IConsumer<LotteryProposed>
{
    public async Task Consume(ConsumeContext<LotteryProposed> context)
    {
        var ((run, round, lottery), cancellation) = (context.Message, context.CancellationToken);
        await using var session = store.LightweightSession();
        var day = await DayRecord.LoadAsync(session, new DayPath(run.Vault, run.Date), cancellation);
        var latest = await session.LoadAsync<LatestRound>(run.Planning, cancellation);

        // Two copies may race here, and the earlier round win. That is still a lottery that may be drawn from.
        if (day?.IsPlanning(run.Planning) is true && (latest is null || (run.Attempt, round).CompareTo((latest.Attempt, latest.Round)) > 0))
        {
            session.Store(new LatestRound(run.Planning, run.Attempt, round, lottery));
            await session.SaveChangesAsync(cancellation);
        }
    }
}
