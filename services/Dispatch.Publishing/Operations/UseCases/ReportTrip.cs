using Dispatch.Api;
using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>A crew's report of its departure, a stop or its return. It is taken whatever version the crew was driving.</summary>
internal sealed record ReportTrip(DayPath Day, string Vehicle, int Trip, int? Version, CrewReport Report, Caller Caller)
    : IRequest<RoadReceipt>
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<ReportTrip, RoadReceipt>
    {
        public async Task<RoadReceipt> Handle(ReportTrip request, CancellationToken cancellationToken) =>
            new(await recorder.DecideAsync(request.Day, request.Caller.Origin, scene =>
                ReportRules.Report(scene.Day, request.Vehicle, request.Trip, request.Version, request.Report, scene.Now),
                cancellationToken));
    }
}
