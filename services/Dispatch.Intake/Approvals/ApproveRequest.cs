using Dispatch.Intake.Networks;
using Dispatch.Intake.People;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Approvals;

[OpenTo(Role.Approver)]
internal sealed record ApproveRequest(string Request, Caller Caller) : IRequest
{
    internal sealed class Handler(RosterEditor editor, NetworkStore networks) : IRequestHandler<ApproveRequest>
    {
        public async Task Handle(ApproveRequest request, CancellationToken cancellationToken)
        {
            var (id, caller) = request;
            await editor.DecideAsync(caller.Vault, caller.Origin, async state =>
            {
                var decision = SafeguardRules.Approve(state.Roster, id, state.Calendar?.Network.Network, caller.Subject);
                if (decision.Events.OfType<NetworkSet>().FirstOrDefault() is not { } set)
                {
                    return decision;
                }

                // A site that the change removes may have ordered cash since.
                var network = (await networks.GetAsync(set.Network, cancellationToken)).Network;
                var removed = await RemovedSites.WithDemandsAsync(state.Session, state.Calendar, network, cancellationToken);
                return NetworkRules.Set(state.Calendar, set, Precondition.None, removed).Refusal ?? decision;
            }, cancellationToken);
        }
    }
}
