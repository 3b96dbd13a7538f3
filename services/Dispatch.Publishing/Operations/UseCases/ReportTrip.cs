using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

/// <summary>A crew's report of its departure, a stop or its return. It is taken whatever version the crew was driving.</summary>
[OpenTo(Role.Driver)]
internal sealed record ReportTrip(DayPath Day, string Vehicle, int Trip, int? Version, CrewReport Report, bool Overwrite, Caller Caller)
    : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<ReportTrip, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(ReportTrip request, CancellationToken cancellationToken) =>
            new(await recorder.DecideAsync(request.Day, request.Caller.Origin, context =>
                ReportRules.Report(
                    context.Day, request.Vehicle, request.Trip, request.Version, request.Report, context.Now, request.Overwrite),
                cancellationToken));
    }
}
