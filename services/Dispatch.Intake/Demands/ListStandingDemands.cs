using Dispatch.Api.Demands;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Demands;

[OpenTo(Role.Dispatcher, Role.Auditor, Role.Admin)]
internal sealed record ListStandingDemands(string Vault) : IRequest<List<StandingDemandView>>
{
    internal sealed class Handler(Journal<Calendar> journal) : IRequestHandler<ListStandingDemands, List<StandingDemandView>>
    {
        public async Task<List<StandingDemandView>> Handle(ListStandingDemands request, CancellationToken cancellationToken)
        {
            await using var session = journal.Read();
            var unposted = await UnpostedDemands.LoadAsync(session, request.Vault, cancellationToken);
            var views = unposted.Standing.Select(standing => StandingDemandRules.ViewOf(standing.Demand, standing.Weekdays));
            return [.. views.OrderBy(view => view.Site, StringComparer.Ordinal)];
        }
    }
}
