using Dispatch.Api.Operations;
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
            var day = PublishedDay.Required(await days.FindAsync(request.Day, cancellationToken));
            var (_, vehicle, trip, version, caller) = request;
            var log = ReportRules.TripToShow(day, vehicle, trip, version, caller.Role, clock.GetCurrentInstant());
            var network = await networks.OfDayAsync(day.State, cancellationToken);
            return RouteSheets.Of(network, day, log);
        }
    }
}
