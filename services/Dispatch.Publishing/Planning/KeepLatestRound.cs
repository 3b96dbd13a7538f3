using Dispatch.Contracts;
using Dispatch.Platform.Http;
using Dispatch.Publishing.Planning.State;
using MassTransit;
using NodaTime;

namespace Dispatch.Publishing.Planning;

internal sealed class KeepLatestRound(IPublishingStore store, IClock clock) : IConsumer<LotteryProposed>
{
    public async Task Consume(ConsumeContext<LotteryProposed> context)
    {
        var (run, round, lottery) = context.Message;
        var cancellation = context.CancellationToken;
        await using var session = store.LightweightSession();
        var day = await DayRecord.LoadAsync(session, new DayPath(run.Vault, run.Date), cancellation);
        var latest = await session.LoadAsync<LatestRound>(run.Planning, cancellation);

        // Two copies may race here, and the earlier round win. That is still a lottery that may be drawn from.
        bool isLater = latest is null || (run.Attempt, round).CompareTo((latest.Attempt, latest.Round)) > 0;
        if (isLater && day?.IsPlanning(run.Planning) is true)
        {
            session.Store(new LatestRound(run.Planning, run.Attempt, round, lottery, clock.GetCurrentInstant()));
            await session.SaveChangesAsync(cancellation);
        }
    }
}
