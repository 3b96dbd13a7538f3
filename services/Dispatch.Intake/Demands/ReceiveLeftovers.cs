using Dispatch.Contracts;
using Dispatch.Platform;
using MassTransit;

namespace Dispatch.Intake;

internal sealed class ReceiveLeftovers(Journal<Calendar> journal) : IConsumer<DemandsLeftOver>
{
    public Task Consume(ConsumeContext<DemandsLeftOver> context)
    {
        var (vault, date, revision, demands) = context.Message;
        return journal.DecideAsync(vault, Origin.Message(ServiceNames.Intake, context), async (calendar, _, session) =>
            calendar is null || (await UnpostedDemands.LoadAsync(session, vault, context.CancellationToken)).Leftovers
                .Any(left => left.Date == date && left.Revision >= revision)
                ? Decision.Nothing
                : Decision.Record(new LeftoversReceived(date, revision, demands, calendar.TimesOf(date).Closes)),
                context.CancellationToken);
    }
}
