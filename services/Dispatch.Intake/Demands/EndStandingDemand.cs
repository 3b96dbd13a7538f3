using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Branch, Role.Dispatcher, Role.Admin)]
internal sealed record EndStandingDemand(string Vault, string Site, Precondition Seen, Caller Caller) : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<EndStandingDemand>
    {
        public Task Handle(EndStandingDemand request, CancellationToken cancellationToken)
        {
            var (vault, site, seen, caller) = request;
            return journal.DecideIfKnownAsync(vault, caller.Origin, async (_, _, session) =>
            {
                var current = (await UnpostedDemands.LoadAsync(session, vault, cancellationToken)).StandingOf(site);
                return StandingDemandRules.End(current, seen, caller.Subject);
            }, cancellationToken);
        }
    }
}
