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

[OpenTo(Role.Teller)]
internal sealed record LoadVan(DayPath Day, string Vehicle, LoadingBody Body, Caller Caller) : IRequest<CrewReceipt>, IDayRequest
{
    internal sealed class Handler(OperationsRecorder recorder) : IRequestHandler<LoadVan, CrewReceipt>
    {
        public async Task<CrewReceipt> Handle(LoadVan request, CancellationToken cancellationToken)
        {
            var (path, vehicle, body, caller) = request;
            return new(await recorder.DecideAsync(
                path, caller.Origin, context => TellerRules.Load(context.Day, vehicle, body, Stamp.Of(caller, context.Now)),
                cancellationToken));
        }
    }
}
