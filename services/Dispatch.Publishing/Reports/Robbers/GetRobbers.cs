using Dispatch.Api.Reports;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using MediatR;

namespace Dispatch.Publishing.Reports.Robbers;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetRobbers(DayPath Day) : IRequest<RobbersView>, IShowsRoutes
{
    internal sealed class Handler(RobberReports reports) : IRequestHandler<GetRobbers, RobbersView>
    {
        public async Task<RobbersView> Handle(GetRobbers request, CancellationToken cancellationToken) =>
            (await reports.OfAsync(request.Day, cancellationToken)).Robbers;
    }
}
