using Dispatch.Contracts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Publishing.Planning;

/// <summary>One commitment allows one draw: the first lottery of any attempt gets it, and the rest change nothing.</summary>
internal sealed class DrawPlan(AgendaRunner agenda, PlanDrawer drawer) : IConsumer<LotterySettled>
{
    public async Task Consume(ConsumeContext<LotterySettled> context)
    {
        var (run, _, lottery) = context.Message;
        var cancellation = context.CancellationToken;
        try
        {
            await agenda.DecideAsync(run.Vault, Origin.Message(ServiceNames.Publishing, context), async (book, now, session) =>
                book.Day(run.Date) is { } day && day.IsPlanning(run.Planning) && run.Attempt > day.RefusedAttempt
                    ? await drawer.DecideAsync(book, day, lottery, provisional: false, now, session, cancellation)
                    : Decision.Nothing, cancellation);
        }
        catch (BlobMissingException)
        {
            // Another copy drew first and released the planning's blobs. If not, the attempt becomes overdue and starts again.
        }
    }
}
