using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using MediatR;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Dispatcher)]
internal sealed record KeyInSheet(DayPath Day, string Vehicle, int Trip, IReadOnlyList<CrewReport> Reports, Caller Caller)
    : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<KeyInSheet, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(KeyInSheet request, CancellationToken cancellationToken)
        {
            var (path, vehicle, trip, reports, caller) = request;
            return new(await recorder.DecideAsync(
                path, caller.Origin, context => PaperSheetRules.KeyIn(context.Day, vehicle, trip, reports, Stamp.Of(caller, context.Now)),
                cancellationToken));
        }
    }
}
