using Dispatch.Contracts;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using MassTransit;

namespace Dispatch.Intake.Closing;

internal sealed class TakeBackClose(Journal<Calendar> journal, DemandSheetLoader sheets) : IConsumer<ReopeningGranted>
{
    public Task Consume(ConsumeContext<ReopeningGranted> context)
    {
        var day = new DayPath(context.Message.Vault, context.Message.Date);
        var cancellation = context.CancellationToken;
        return journal.DecideAsync(day.Vault, Origin.Message(ServiceNames.Intake, context), async (calendar, now, session) =>
        {
            if (calendar is null)
            {
                return Decision.Nothing;
            }

            var sheet = await sheets.LoadAsync(session, calendar, day.Date, cancellation);
            var latest = await session.LoadAsync<LatestClosing>(day.Key, cancellation);
            var lastClosed = await LatestClosing.LastClosedBesidesAsync(session, day, cancellation);
            return ClosingRules.TakeBack(sheet, context.Message, latest, lastClosed, now);
        }, cancellation);
    }
}
