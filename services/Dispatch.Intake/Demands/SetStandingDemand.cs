using Dispatch.Domain;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Branch, Role.Dispatcher, Role.Admin)]
internal sealed record SetStandingDemand(string Vault, Demand Demand, IReadOnlyList<DayOfWeek> Weekdays, Precondition Seen, Caller Caller)
    : IRequest
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<SetStandingDemand>
    {
        public Task Handle(SetStandingDemand request, CancellationToken cancellationToken)
        {
            var (vault, demand, weekdays, seen, caller) = request;
            return journal.DecideIfKnownAsync(vault, caller.Origin, async (calendar, now, session) =>
            {
                var network = (await networks.GetAsync(calendar.Network.Network, cancellationToken)).Network;
                if (!network.HasSite(demand.Site))
                {
                    throw DemandRules.NotASite(network, demand.Site);
                }

                var current = (await UnpostedDemands.LoadAsync(session, vault, cancellationToken)).StandingOf(demand.Site);
                var standing = new StandingDemand(demand, weekdays, calendar.FirstBeforeCutOff(now), caller.Subject);
                return StandingDemandRules.Set(current, standing, seen);
            }, cancellationToken);
        }
    }
}
