using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Branch, Role.Dispatcher, Role.Admin)]
internal sealed record GetStandingDemand(string Vault, string Site) : IRequest<StandingDemand>
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<GetStandingDemand, StandingDemand>
    {
        public async Task<StandingDemand> Handle(GetStandingDemand request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var unposted = await UnpostedDemands.LoadAsync(session, request.Vault, cancellationToken);
            return unposted.StandingOf(request.Site)
                ?? throw new RefusedException(Refusal.NotFound(WhyRefused.NoStandingDemand(request.Site)));
        }
    }
}
