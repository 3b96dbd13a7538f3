using Dispatch.Contracts;
using Dispatch.Platform;
using MassTransit;

namespace Dispatch.Intake;

internal sealed class DropDay(Journal<Calendar> journal) : IConsumer<DayCancelled>
{
    public Task Consume(ConsumeContext<DayCancelled> context)
    {
        var (vault, date) = context.Message;
        return journal.DecideAsync(vault, Origin.Message(ServiceNames.Intake, context), async (_, _, session) =>
            IntakeRules.Drop(date, await session.LoadAsync<LatestClosing>(new DayPath(vault, date).Key, context.CancellationToken)),
            context.CancellationToken);
    }
}
