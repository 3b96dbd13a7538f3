using Dispatch.Api.People;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.People;

[OpenTo(Role.Admin)]
internal sealed record InvitePerson(string Name, Job Job, Invitations Invitations, Caller Caller) : IRequest<InvitationView>
{
    internal sealed class Handler(RosterEditor editor, CurrentNetwork current) : IRequestHandler<InvitePerson, InvitationView>
    {
        public async Task<InvitationView> Handle(InvitePerson request, CancellationToken cancellationToken)
        {
            var (name, job, invitations, caller) = request;
            await JobInput.RequireSitesAsync(current, caller.Vault, job, cancellationToken);
            var link = NewLink.Draw();
            var roster = await editor.DecideAsync(
                caller.Vault, caller.Origin, state => PeopleRules.Invite(state.Roster, name, job, link, caller, state.Now),
                cancellationToken);
            return invitations.ViewOf(roster.Find(link.Person)!, link.Secret);
        }
    }
}
