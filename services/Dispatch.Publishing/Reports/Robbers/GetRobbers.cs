using Dispatch.Api;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record GetRobbers(DayPath Day) : IRequest<RobbersView>, IShowsRoutes
{
    internal sealed class Handler(RobberReports reports) : IRequestHandler<GetRobbers, RobbersView>
    {
        public async Task<RobbersView> Handle(GetRobbers request, CancellationToken cancellationToken) =>
            (await reports.OfAsync(request.Day, cancellationToken)).Robbers;
    }
}
