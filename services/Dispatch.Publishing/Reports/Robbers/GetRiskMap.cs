using Dispatch.Api.Reports;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using MediatR;

namespace Dispatch.Publishing.Reports.Robbers;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetRiskMap(DayPath Day) : IRequest<RiskMap>, IShowsRoutes
{
    internal sealed class Handler(RobberReports reports) : IRequestHandler<GetRiskMap, RiskMap>
    {
        public async Task<RiskMap> Handle(GetRiskMap request, CancellationToken cancellationToken) =>
            (await reports.OfAsync(request.Day, cancellationToken)).Map;
    }
}
