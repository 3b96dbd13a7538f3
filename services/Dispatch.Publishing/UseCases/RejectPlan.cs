using Dispatch.Platform;
using MediatR;

namespace Dispatch.Publishing;

/// <summary>Refuses the plan's waivers. The day opens for changes, to be closed and planned again.</summary>
internal sealed record RejectPlan(DayPath Day, int? Version, string Reason, Caller Caller) : IRequest
{
    internal sealed class Handler(Steward steward, ChangeVerdicts changes) : IRequestHandler<RejectPlan>
    {
        public async Task Handle(RejectPlan request, CancellationToken cancellationToken)
        {
            if (!await changes.TryRejectAsync(request.Day, request.Version, request.Reason, request.Caller, cancellationToken))
            {
                await DecideAsync(request, cancellationToken);
            }
        }

        private Task DecideAsync(RejectPlan request, CancellationToken cancellationToken) =>
            steward.DecideAsync(request.Day.Vault, request.Caller.Origin, async (_, _, session) =>
            {
                var day = await DayRecord.LoadAsync(session, request.Day, cancellationToken);
                return ApprovalRules.Reject(day, request.Version, request.Reason, request.Caller.Subject);
            }, cancellationToken);
    }
}
