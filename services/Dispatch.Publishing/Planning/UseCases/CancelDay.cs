using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Gives up a closed day that is not published, so that later days go on.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record CancelDay(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda) : IRequestHandler<CancelDay>
    {
        public Task Handle(CancelDay request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            return agenda.DecideAsync(
                path, caller, (day, _) => ApprovalRules.Cancel(day, version, reason, caller.Subject), cancellationToken);
        }
    }
}
