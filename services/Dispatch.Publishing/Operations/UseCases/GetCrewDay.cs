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
internal sealed record GetCrewDay(DayPath Day, string Vehicle) : IRequest<CrewDay>, IShowsRoutes
{
    internal sealed class Handler(DayReader days, NetworkStore networks, IClock clock) : IRequestHandler<GetCrewDay, CrewDay>
    {
        public async Task<CrewDay> Handle(GetCrewDay request, CancellationToken cancellationToken)
        {
            var day = PublishedDay.Required(await days.FindAsync(request.Day, cancellationToken));
            var network = await networks.OfDayAsync(day.State, cancellationToken);
            return CrewDays.Of(network, day, request.Vehicle, clock.GetCurrentInstant()) switch
            {
                { Trips: [], UnreleasedTrips: 0 } => throw new RefusedException(ReportRules.NoRoute(request.Vehicle, 1)),
                { Trips: [] } => throw new RefusedException(ReportRules.NotReleased(day)),
                var shown => shown,
            };
        }
    }
}
