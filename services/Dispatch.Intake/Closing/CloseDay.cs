using Dispatch.Platform;
using Marten;
using MediatR;
using NodaTime;

namespace Dispatch.Intake;

internal sealed record CloseDay(DayPath Day, Caller Caller) : IRequest
{
    public static async Task<Decision> DecideAsync(
        Calendar calendar, DayPath day, string? by, Instant now, NetworkStore networks, IQuerySession session,
        CancellationToken cancellation)
    {
        var sheet = await DaySheet.LoadAsync(calendar, day, networks, session, cancellation);
        var closing = IntakeRules.Close(calendar, day.Date, sheet, await session.LoadAsync<LatestClosing>(day.Key, cancellation), by);
        var network = (await networks.GetAsync(calendar.Network.Network, cancellation)).Network;
        return closing.Events is not [DayClosed closed] ? closing
            : IntakeRules.Unsound(calendar, closed, network, now) is { } refusal ? refusal
            : Decision.Record([.. sheet.Additions, closed]);
    }

    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<CloseDay>
    {
        public async Task Handle(CloseDay request, CancellationToken cancellationToken)
        {
            var (day, caller) = request;
            var closed = await journal.DecideAsync(day.Vault, caller.Origin, async (calendar, now, session) => calendar is null
                ? IntakeRules.NoNetwork(day.Vault)
                : await DecideAsync(calendar, day, caller.Subject, now, networks, session, cancellationToken), cancellationToken);
            await journal.HandOverAsync(day.Vault, closed, cancellationToken);
        }
    }
}
