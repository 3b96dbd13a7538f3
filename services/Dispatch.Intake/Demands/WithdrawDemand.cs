using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record WithdrawDemand(DayPath Day, string Site, Caller Caller) : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<WithdrawDemand>
    {
        public Task Handle(WithdrawDemand request, CancellationToken cancellationToken)
        {
            var (day, site, caller) = request;
            return journal.DecideAsync(day.Vault, caller.Origin, async (calendar, now, session) =>
            {
                if (calendar is null)
                {
                    return IntakeRules.NoNetwork(day.Vault);
                }

                var slip = await session.LoadAsync<DemandSlip>(DemandSlip.IdOf(day, site), cancellationToken);
                var sheet = slip is null ? await DaySheet.LoadAsync(calendar, day, networks, session, cancellationToken) : null;
                return IntakeRules.Withdraw(calendar, slip?.Demand, sheet?.DemandOf(site), day.Date, caller.Subject, now);
            }, cancellationToken);
        }
    }
}
