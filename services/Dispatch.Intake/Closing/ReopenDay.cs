using Dispatch.Contracts;
using Dispatch.Platform;
using MassTransit;

namespace Dispatch.Intake;

internal sealed class ReopenDay(Journal<Calendar> journal) : IConsumer<DayReopened>
{
    public Task Consume(ConsumeContext<DayReopened> context)
    {
        var (vault, date, closing) = context.Message;
        return journal.DecideAsync(vault, Origin.Message(ServiceNames.Intake, context), async (calendar, _, session) =>
        {
            var latest = await session.LoadAsync<LatestClosing>(new DayPath(vault, date).Key, context.CancellationToken);
            return calendar is null ? Decision.Nothing : IntakeRules.Reopen(calendar, date, closing, latest);
        }, context.CancellationToken);
    }
}
