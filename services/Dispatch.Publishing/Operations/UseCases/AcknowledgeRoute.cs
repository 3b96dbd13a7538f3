using Dispatch.Api;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

internal sealed record AcknowledgeRoute(DayPath Day, string Vehicle, int Trip, int? Version, Caller Caller) : IRequest<RoadReceipt>
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<AcknowledgeRoute, RoadReceipt>
    {
        public async Task<RoadReceipt> Handle(AcknowledgeRoute request, CancellationToken cancellationToken) =>
            new(await recorder.DecideAsync(request.Day, request.Caller.Origin, scene =>
                ReportRules.Acknowledge(scene.Day, request.Vehicle, request.Trip, request.Version, scene.Now), cancellationToken));
    }
}
