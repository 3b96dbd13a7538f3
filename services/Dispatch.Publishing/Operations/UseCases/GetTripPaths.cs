using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

/// <param name="Nearby">Whether to add the streets along the way.</param>
[OpenTo(Role.Driver, Role.Dispatcher)]
internal sealed record GetTripPaths(DayPath Day, string Vehicle, int Trip, bool Nearby, Caller Caller) : IRequest<TripPaths>, IShowsRoutes
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<GetTripPaths, TripPaths>
    {
        public Task<TripPaths> Handle(GetTripPaths request, CancellationToken cancellationToken) =>
            recorder.ReadAsync(request.Day, context => Task.FromResult(Answer(request, context)), cancellationToken);

        private static TripPaths Answer(GetTripPaths request, OperationsContext context)
        {
            var log = ReportRules.TripToShow(context.Day, request.Vehicle, request.Trip, version: null, request.Caller.Role, context.Now);
            return LegPaths.Of(context.Network, context.Paths, log, request.Nearby);
        }
    }
}
