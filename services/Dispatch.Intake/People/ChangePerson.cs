using Dispatch.Api.People;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Intake.People;

[OpenTo(Role.Admin)]
internal sealed record ChangePerson(string Person, Job Job, Precondition Seen, Caller Caller) : IRequest<PersonView>
{
    internal sealed class Handler(RosterEditor editor, CurrentNetwork current, IClock clock) : IRequestHandler<ChangePerson, PersonView>
    {
        public async Task<PersonView> Handle(ChangePerson request, CancellationToken cancellationToken)
        {
            var (person, job, seen, caller) = request;
            await JobInput.RequireSitesAsync(current, caller.Vault, job, cancellationToken);
            string approval = Ids.New();
            var roster = await editor.DecideAsync(
                caller.Vault, caller.Origin, state => PeopleRules.Change(state.Roster, person, job, seen, approval, caller, state.Now),
                cancellationToken);
            return roster.ViewOf(roster.Find(person)!, clock.GetCurrentInstant());
        }
    }
}
