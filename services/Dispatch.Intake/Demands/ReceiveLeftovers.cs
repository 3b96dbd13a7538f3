using Dispatch.Contracts;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using MassTransit;

namespace Dispatch.Intake.Demands;

internal sealed class ReceiveLeftovers(Journal<Calendar> journal) : IConsumer<DemandsLeftOver>
{
    public static Decision Decide(Calendar calendar, UnpostedDemands unposted, DemandsLeftOver left) =>
        unposted.LeftoversOf(left.Date).Revision >= left.Revision
            ? Decision.Nothing
            : Decision.Record(new LeftoversReceived(left.Date, left.Revision, left.Demands, calendar.TimesOf(left.Date).Closes));

    public Task Consume(ConsumeContext<DemandsLeftOver> context)
    {
        var left = context.Message;
        return journal.DecideAsync(left.Vault, Origin.Message(ServiceNames.Intake, context), async (calendar, _, session) =>
        {
            var unposted = await UnpostedDemands.LoadAsync(session, left.Vault, context.CancellationToken);
            return calendar is null ? Decision.Nothing : Decide(calendar, unposted, left);
        }, context.CancellationToken);
    }
}
