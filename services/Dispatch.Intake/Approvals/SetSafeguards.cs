using Dispatch.Api.People;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Approvals;

[OpenTo(Role.Admin)]
internal sealed record SetSafeguards(Safeguards Wanted, Caller Caller) : IRequest<Safeguards>
{
    internal sealed class Handler(RosterEditor editor) : IRequestHandler<SetSafeguards, Safeguards>
    {
        public async Task<Safeguards> Handle(SetSafeguards request, CancellationToken cancellationToken)
        {
            var (wanted, caller) = request;
            string approval = Ids.New();
            var roster = await editor.DecideAsync(
                caller.Vault, caller.Origin, state => SafeguardRules.Set(state.Roster, wanted, approval, caller.Subject, state.Now),
                cancellationToken);
            return roster.Safeguards == wanted ? wanted : throw new RefusedException(SafeguardRules.Waiting);
        }
    }
}
