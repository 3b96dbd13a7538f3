using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

internal sealed record PostDemand(DayPath Day, Demand Demand, Caller Caller) : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<PostDemand>
    {
        public Task Handle(PostDemand request, CancellationToken cancellationToken)
        {
            var (day, demand, caller) = request;
            return journal.DecideAsync(day.Vault, caller.Origin, async (calendar, now, session) =>
            {
                if (calendar is null)
                {
                    return IntakeRules.NoNetwork(day.Vault);
                }

                if (!(await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network.HasSite(demand.Site))
                {
                    throw new BadInputException("site", $"'{demand.Site}' is not a site of vault {day.Vault}");
                }

                var slip = await session.LoadAsync<DemandSlip>(DemandSlip.IdOf(day, demand.Site), cancellationToken);
                return IntakeRules.Post(calendar, slip?.Demand, day.Date, demand, caller.Subject, now);
            }, cancellationToken);
        }
    }
}
