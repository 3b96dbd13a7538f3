using Dispatch.Api.Operations;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Driver, Role.Dispatcher)]
internal sealed record GetRoute(DayPath Day, string Vehicle, int Trip, int? Version, Caller Caller) : IRequest<RouteSheet>, IShowsRoutes
{
    internal sealed class Handler(DayReader days, NetworkStore networks, IClock clock) : IRequestHandler<GetRoute, RouteSheet>
    {
        public async Task<RouteSheet> Handle(GetRoute request, CancellationToken cancellationToken)
        {
            var day = PublishedDay.Of(await days.FindAsync(request.Day, cancellationToken))
                ?? throw new RefusedException(PublishedDay.NotPublished);
            var log = day.Log.Live().FirstOrDefault(log => log.Plan.Key() == (request.Vehicle, request.Trip))
                ?? throw new RefusedException(ReportRules.NoRoute(request.Vehicle, request.Trip));
            if (ReportRules.Stale(day, request.Version) is { } stale)
            {
                throw new RefusedException(stale);
            }

            if (request.Caller.Role == Role.Driver && !day.IsReleased(log, clock.GetCurrentInstant()))
            {
                throw new RefusedException(ReportRules.NotReleased(day));
            }

            var network = day.State.WithAddedVehicles((await networks.GetAsync(day.State.Closed.Network, cancellationToken)).Network);
            return RouteSheets.Of(network, day, log);
        }
    }
}
