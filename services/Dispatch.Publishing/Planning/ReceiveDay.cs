using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Platform;
using MassTransit;

namespace Dispatch.Publishing;

internal sealed class ReceiveDay(AgendaRunner agenda, NetworkStore networks) : IConsumer<DemandsClosed>
{
    public async Task Consume(ConsumeContext<DemandsClosed> context)
    {
        var closed = context.Message;
        var cancellation = context.CancellationToken;
        var network = (await networks.GetAsync(closed.Network, cancellation)).Network;
        var times = DayTimes.Of(network.TimeZone, network.Vault, closed.Date);
        var received =
            new DayReceived(closed.Date, closed.Closing, closed.Network, closed.Demands, closed.Editors, times, network.TimeZone.Id);

        await agenda.DecideAsync(closed.Vault, Origin.Message(ServiceNames.Publishing, context), async (book, _, session) =>
        {
            var known = await DayRecord.LoadAsync(session, new DayPath(closed.Vault, closed.Date), cancellation);
            return PlanningRules.Receive(book, known, received);
        }, cancellation);
    }
}
