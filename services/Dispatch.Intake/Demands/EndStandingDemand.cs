using Dispatch.Platform;
using MediatR;

namespace Dispatch.Intake;

[OpenTo(Role.Branch, Role.Dispatcher)]
internal sealed record EndStandingDemand(string Vault, string Site, Caller Caller) : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<EndStandingDemand>
    {
        public Task Handle(EndStandingDemand request, CancellationToken cancellationToken)
        {
            var (vault, site, caller) = request;
            return journal.DecideAsync(vault, caller.Origin, async (calendar, _, session) =>
            {
                if (calendar is null)
                {
                    return NetworkRules.NoNetwork(vault);
                }

                var current = (await UnpostedDemands.LoadAsync(session, vault, cancellationToken)).StandingOf(site);
                return current is null
                    ? Decision.Nothing
                    : Decision.Record(new StandingDemandEnded(site, current.Weekdays, caller.Subject));
            }, cancellationToken);
        }
    }
}
