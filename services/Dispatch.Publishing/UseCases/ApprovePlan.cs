using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Accepts the plan's waivers, and publishes it.</summary>
internal sealed record ApprovePlan(DayPath Day, int? Version, string? Reason, Caller Caller) : IRequest
{
    internal sealed class Handler(Steward steward, ChangeVerdicts changes) : IRequestHandler<ApprovePlan>
    {
        public async Task Handle(ApprovePlan request, CancellationToken cancellationToken)
        {
            if (!await changes.TryApproveAsync(request.Day, request.Version, request.Reason, request.Caller, cancellationToken))
            {
                await DecideAsync(request, cancellationToken);
            }
        }

        private Task DecideAsync(ApprovePlan request, CancellationToken cancellationToken) =>
            steward.DecideAsync(request.Day.Vault, request.Caller.Origin, async (_, now, session) =>
            {
                var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
                return ApprovalRules.Approve(day, request.Version, request.Reason, request.Caller.Subject, now);
            }, cancellationToken);
    }
}
