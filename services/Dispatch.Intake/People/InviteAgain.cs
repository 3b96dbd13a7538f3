using Dispatch.Api.People;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.People;

/// <summary>For a link that has expired, and for a person who has lost their way to sign in.</summary>
[OpenTo(Role.Admin)]
internal sealed record InviteAgain(string Person, Invitations Invitations, Caller Caller) : IRequest<InvitationView>
{
    internal sealed class Handler(RosterEditor editor) : IRequestHandler<InviteAgain, InvitationView>
    {
        public async Task<InvitationView> Handle(InviteAgain request, CancellationToken cancellationToken)
        {
            var (person, invitations, caller) = request;
            string secret = Secrets.New();
            var roster = await editor.DecideAsync(
                caller.Vault, caller.Origin, state => PeopleRules.InviteAgain(state.Roster, person, secret, caller, state.Now),
                cancellationToken);
            return invitations.ViewOf(roster.Find(person)!, secret);
        }
    }
}
