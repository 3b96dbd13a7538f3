using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;

namespace Dispatch.Publishing.Planning.UseCases;

/// <summary>Gives up a closed day, so that later days go on. Of a published day it gives up the rest, and calls the vans home.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record CancelDay(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda, DayReader days, Replanner replanner) : IRequestHandler<CancelDay>
    {
        public async Task Handle(CancelDay request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            if (PublishedDay.Of(await days.FindAsync(path, cancellationToken)) is null)
            {
                await agenda.DecideAsync(
                    path, caller, (day, _) => ApprovalRules.Cancel(day, version, reason, caller.Subject), cancellationToken);
                return;
            }

            await replanner.ReplanAsync(
                path, caller.Origin, context => ChangeRules.Cancel(context.Day, version, reason, caller.Subject),
                reason, caller.Subject, mayWaive: false, cancellationToken);
        }
    }
}
