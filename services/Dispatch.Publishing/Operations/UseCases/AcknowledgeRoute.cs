using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Driver)]
internal sealed record AcknowledgeRoute(DayPath Day, string Vehicle, int Trip, int? Version, int? TripVersion, Caller Caller)
    : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<AcknowledgeRoute, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(AcknowledgeRoute request, CancellationToken cancellationToken) =>
            new(await recorder.DecideAsync(request.Day, request.Caller.Origin, context =>
                ReportRules.Acknowledge(context.Day, request.Vehicle, request.Trip, request.Version, context.Now, request.TripVersion),
                cancellationToken));
    }
}
