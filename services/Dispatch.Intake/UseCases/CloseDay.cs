using Dispatch.Platform;
using Marten;
using MediatR;

namespace Dispatch.Intake;

internal sealed record CloseDay(DayPath Day, Caller Caller) : IRequest
{
    public static async Task<Decision> DecideAsync(
        Calendar calendar, DayPath day, string? by, NetworkStore networks, IQuerySession session, CancellationToken cancellation)
    {
        var sheet = await DaySheet.LoadAsync(calendar, day, networks, session, cancellation);
        var closing = IntakeRules.Close(calendar, day.Date, sheet.Slips, await session.LoadAsync<LatestClosing>(day.Key, cancellation), by);
        return closing.Events.Count == 0 ? closing : Decision.Record([.. sheet.Additions, .. closing.Events]);
    }

    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<CloseDay>
    {
        public async Task Handle(CloseDay request, CancellationToken cancellationToken)
        {
            var (day, caller) = request;
            var closed = await journal.DecideAsync(day.Vault, caller.Origin, async (calendar, _, session) => calendar is null
                ? IntakeRules.NoNetwork(day.Vault)
                : await DecideAsync(calendar, day, caller.Subject, networks, session, cancellationToken), cancellationToken);
            await journal.HandOverAsync(day.Vault, closed, cancellationToken);
        }
    }
}
