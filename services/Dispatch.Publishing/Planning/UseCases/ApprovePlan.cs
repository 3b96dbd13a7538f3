using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Accepts the plan's waivers, and publishes it.</summary>
[OpenTo(Role.Approver)]
internal sealed record ApprovePlan(DayPath Day, int? Version, string? Reason, Caller Caller) : IRequest, IDayRequest
{
    internal sealed class Handler(AgendaRunner agenda, ChangeVerdicts changes) : IRequestHandler<ApprovePlan>
    {
        public async Task Handle(ApprovePlan request, CancellationToken cancellationToken)
        {
            var (path, version, reason, caller) = request;
            if (!await changes.TryApproveAsync(path, version, reason, caller, cancellationToken))
            {
                await agenda.DecideAsync(
                    path, caller, (day, now) => ApprovalRules.Approve(day, version, reason, caller.Subject, now), cancellationToken);
            }
        }
    }
}
