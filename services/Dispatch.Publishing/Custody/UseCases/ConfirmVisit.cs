using Dispatch.Api.Custody;
using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using MediatR;

namespace Dispatch.Publishing.Custody.UseCases;

[OpenTo(Role.Branch)]
internal sealed record ConfirmVisit(DayPath Day, string Site, ReceiptBody Body, Caller Caller) : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<ConfirmVisit, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(ConfirmVisit request, CancellationToken cancellationToken)
        {
            var (path, site, body, caller) = request;
            return new(await recorder.DecideAsync(
                path, ReceiptRules.OriginOf(caller),
                context => ReceiptRules.Confirm(context.Day, site, body, Stamp.Of(caller, context.Now)), cancellationToken));
        }
    }
}
