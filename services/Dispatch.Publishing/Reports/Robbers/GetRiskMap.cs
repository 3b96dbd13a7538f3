using Dispatch.Api;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetRiskMap(DayPath Day) : IRequest<RiskMap>, IShowsRoutes
{
    internal sealed class Handler(RobberReports reports) : IRequestHandler<GetRiskMap, RiskMap>
    {
        public async Task<RiskMap> Handle(GetRiskMap request, CancellationToken cancellationToken) =>
            (await reports.OfAsync(request.Day, cancellationToken)).Map;
    }
}
