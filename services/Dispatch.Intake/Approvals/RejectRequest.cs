using Dispatch.Intake.People;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Approvals;

/// <summary>A person who is rejected is removed.</summary>
[OpenTo(Role.Approver)]
internal sealed record RejectRequest(string Request, string Reason, Caller Caller) : IRequest
{
    internal sealed class Handler(RosterEditor editor) : IRequestHandler<RejectRequest>
    {
        public async Task Handle(RejectRequest request, CancellationToken cancellationToken)
        {
            var (id, reason, caller) = request;
            await editor.DecideAsync(
                caller.Vault, caller.Origin, state => SafeguardRules.Reject(state.Roster, id, reason, caller.Subject), cancellationToken);
        }
    }
}
