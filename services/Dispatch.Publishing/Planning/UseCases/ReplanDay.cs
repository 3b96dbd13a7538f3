using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;

namespace Dispatch.Publishing.Planning.UseCases;

/// <summary>Plans a day that is not published again: with the same demands, under a new commitment.</summary>
[OpenTo(Role.Dispatcher)]
internal sealed record ReplanDay(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda) : IRequestHandler<ReplanDay>
    {
        public Task Handle(ReplanDay request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            return agenda.DecideAsync(
                path, caller, (day, _) => ApprovalRules.Replan(day, version, reason, caller.Subject), cancellationToken);
        }
    }
}
