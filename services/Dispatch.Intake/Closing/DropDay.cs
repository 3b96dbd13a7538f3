using Dispatch.Contracts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using MassTransit;

namespace Dispatch.Intake.Closing;

internal sealed class DropDay(Journal<Calendar> journal) : IConsumer<DayCancelled>
{
    public Task Consume(ConsumeContext<DayCancelled> context)
    {
        var day = new DayPath(context.Message.Vault, context.Message.Date);
        return journal.DecideAsync(day.Vault, Origin.Message(ServiceNames.Intake, context), async (_, _, session) =>
        {
            var latest = await session.LoadAsync<LatestClosing>(day.Key, context.CancellationToken);
            return ClosingRules.Drop(context.Message, latest);
        }, context.CancellationToken);
    }
}
