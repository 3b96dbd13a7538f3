using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

internal sealed record AcknowledgeRoute(DayPath Day, string Vehicle, int Trip, int? Version, Caller Caller) : IRequest<Noted>
{
    internal sealed class Handler(RoadDesk desk) : IRequestHandler<AcknowledgeRoute, Noted>
    {
        public async Task<Noted> Handle(AcknowledgeRoute request, CancellationToken cancellationToken) =>
            new(await desk.DecideAsync(request.Day, request.Caller.Origin, scene =>
                ReportRules.Acknowledge(scene.Day, request.Vehicle, request.Trip, request.Version, scene.Now), cancellationToken));
    }
}
