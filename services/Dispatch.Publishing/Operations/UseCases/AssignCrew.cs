using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Decisions;
using MediatR;

namespace Dispatch.Publishing.Operations.UseCases;

[OpenTo(Role.Dispatcher)]
internal sealed record AssignCrew(DayPath Day, string Vehicle, int Trip, IReadOnlyList<string> Members, Precondition Seen, Caller Caller)
    : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<AssignCrew, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(AssignCrew request, CancellationToken cancellationToken) =>
            new(await recorder.DecideAsync(request.Day, request.Caller.Origin, context =>
                ReportRules.AssignCrew(context.Day, request.Vehicle, request.Trip, request.Members, request.Seen), cancellationToken));
    }
}
