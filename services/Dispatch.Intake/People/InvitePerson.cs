using Dispatch.Api.People;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.People;

[OpenTo(Role.Admin)]
internal sealed record InvitePerson(string Name, Post Post, Invitations Invitations, Caller Caller) : IRequest<InvitationView>
{
    internal sealed class Handler(RosterEditor editor, CurrentNetwork current) : IRequestHandler<InvitePerson, InvitationView>
    {
        public async Task<InvitationView> Handle(InvitePerson request, CancellationToken cancellationToken)
        {
            var (name, post, invitations, caller) = request;
            await PostInput.RequireSitesAsync(current, caller.Vault, post, cancellationToken);
            var link = NewLink.Draw();
            var roster = await editor.DecideAsync(
                caller.Vault, caller.Origin, state => PeopleRules.Invite(state.Roster, name, post, link, caller, state.Now),
                cancellationToken);
            return invitations.ViewOf(roster.Find(link.Person)!, link.Secret);
        }
    }
}
