using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.Decisions;
using MediatR;

namespace Dispatch.Publishing.Planning.UseCases;

/// <summary>Refuses the plan's waivers. The day opens for changes, to be closed and planned again.</summary>
[OpenTo(Role.Approver)]
internal sealed record RejectPlan(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda, ChangeVerdicts changes) : IRequestHandler<RejectPlan>
    {
        public async Task Handle(RejectPlan request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            if (!await changes.TryRejectAsync(path, version, reason, caller, cancellationToken))
            {
                await agenda.DecideAsync(path, caller, (day, _) => day?.Operations?.Reopening is { } reopening
                    ? ReopeningRules.Reject(day, reopening, version, reason, caller.Subject)
                    : ApprovalRules.Reject(day, version, reason, caller.Subject), cancellationToken);
            }
        }
    }
}
