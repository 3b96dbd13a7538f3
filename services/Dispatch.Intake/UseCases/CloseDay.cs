using Dispatch.Platform;
using Marten;
using MediatR;

namespace Dispatch.Intake;

internal sealed record CloseDay(DayPath Day, Caller Caller) : IRequest
{
    public static async Task<Decision> DecideAsync(
        Calendar calendar, DayPath day, string? by, IQuerySession session, CancellationToken cancellation) =>
        IntakeRules.Close(calendar, day.Date, await DemandSlip.OfDayAsync(session, day, cancellation),
            await session.LoadAsync<LatestClosing>(day.Key, cancellation), by);

    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<CloseDay>
    {
        public async Task Handle(CloseDay request, CancellationToken cancellationToken)
        {
            var (day, caller) = request;
            var closed = await journal.DecideAsync(day.Vault, caller.Origin, async (calendar, _, session) => calendar is null
                ? IntakeRules.NoNetwork(day.Vault)
                : await DecideAsync(calendar, day, caller.Subject, session, cancellationToken), cancellationToken);
            await journal.HandOverAsync(day.Vault, closed, cancellationToken);
        }
    }
}
