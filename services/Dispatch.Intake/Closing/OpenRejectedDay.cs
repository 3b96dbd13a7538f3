using Dispatch.Contracts;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using MassTransit;

namespace Dispatch.Intake.Closing;

internal sealed class OpenRejectedDay(Journal<Calendar> journal, DemandSheetLoader sheets) : IConsumer<DayReopened>
{
    public Task Consume(ConsumeContext<DayReopened> context)
    {
        var (vault, date, closing) = context.Message;
        var cancellation = context.CancellationToken;
        return journal.DecideAsync(vault, Origin.Message(ServiceNames.Intake, context), async (calendar, now, session) =>
        {
            if (calendar is null)
            {
                return Decision.Nothing;
            }

            var sheet = await sheets.LoadAsync(session, calendar, date, cancellation);
            var latest = await session.LoadAsync<LatestClosing>(sheet.Day.Key, cancellation);
            return ClosingRules.OpenRejected(sheet, closing, latest, now);
        }, cancellation);
    }
}
