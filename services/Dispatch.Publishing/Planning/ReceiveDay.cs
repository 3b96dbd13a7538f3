using Dispatch.Contracts;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using Marten;
using MassTransit;
using NodaTime;

namespace Dispatch.Publishing.Planning;

internal sealed class ReceiveDay(AgendaRunner agenda, NetworkStore networks) : IConsumer<DemandsClosed>
{
    public async Task Consume(ConsumeContext<DemandsClosed> context)
    {
        var closed = context.Message;
        var cancellation = context.CancellationToken;
        var network = (await networks.GetAsync(closed.Network, cancellation)).Network;
        var times = DayTimes.Of(network.TimeZone, network.Vault, closed.Date);
        var received = new DayReceived(
            closed.Date, closed.Closing, closed.Network, closed.Demands, closed.Editors, times, network.TimeZone.Id, closed.Follows,
            Vehicles: closed.Vehicles, RulesVersion: RulesVersions.Current, LimitsNeedApproval: closed.LimitsNeedApproval);

        await agenda.DecideAsync(closed.Vault, Origin.Message(ServiceNames.Publishing, context), async (book, _, session) =>
        {
            var known = await DayRecord.LoadAsync(session, new DayPath(closed.Vault, closed.Date), cancellation);
            var withheldUntil = closed.HasProposals
                ? times.Closes
                : await LeftoversWithheldUntilAsync(book, closed.Date, session, cancellation);
            return PlanningRules.Receive(book, known, received) with { WithheldUntil = withheldUntil };
        }, cancellation);
    }

    // The closing's demands may include what a running day left over, and so show which of its stops failed.
    private static async Task<Instant?> LeftoversWithheldUntilAsync(
        VaultBook book, LocalDate date, IDocumentSession session, CancellationToken cancellation)
    {
        var running = book.Sealed.Where(draw => draw.Date < date).Select(draw => new DayPath(book.Id, draw.Date)).Distinct();
        var days = await DayRecord.LoadManyAsync(session, running, cancellation);
        return days.Max(day => day.Operations?.Leftovers?.WithheldUntil);
    }
}
