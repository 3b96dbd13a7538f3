using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record WithdrawDemand(DayPath Day, string Site, Caller Caller) : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<WithdrawDemand>
    {
        public Task Handle(WithdrawDemand request, CancellationToken cancellationToken)
        {
            var (day, site, caller) = request;
            return journal.DecideAsync(day.Vault, caller.Origin, async (calendar, now, session) =>
            {
                var slip = await session.LoadAsync<DemandSlip>(DemandSlip.IdOf(day, site), cancellationToken);
                return calendar is null ? IntakeRules.NoNetwork(day.Vault)
                    : IntakeRules.Withdraw(calendar, slip?.Demand, day.Date, caller.Subject, now);
            }, cancellationToken);
        }
    }
}
