using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.People;

[OpenTo(Role.Admin)]
internal sealed record RemovePerson(string Person, Caller Caller) : IRequest
{
    internal sealed class Handler(RosterEditor editor) : IRequestHandler<RemovePerson>
    {
        public async Task Handle(RemovePerson request, CancellationToken cancellationToken)
        {
            var (person, caller) = request;
            await editor.DecideAsync(
                caller.Vault, caller.Origin, state => PeopleRules.Remove(state.Roster, person, caller), cancellationToken);
        }
    }
}
