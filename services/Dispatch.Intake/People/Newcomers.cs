using Dispatch.Api.People;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using NodaTime;
using Npgsql;

namespace Dispatch.Intake.People;

/// <summary>The two things that a person does at a vault before they have a role there, and so outside any use case's roles.</summary>
internal sealed class Newcomers(RosterEditor editor, NpgsqlDataSource database, IClock clock)
{
    public async Task<PersonView> JoinAsync(string vault, string secret, PersonSession session, CancellationToken cancellation)
    {
        string hash = Secrets.HashOf(secret);
        var invited = (await editor.ReadAsync(vault, cancellation)).Present.FirstOrDefault(member => member.Link?.Hash == hash)
            ?? throw new RefusedException(Refusal.Forbidden(WhyNotAdmitted.InvitationUsed()));
        string approval = Ids.New();
        var roster = await editor.DecideAsync(
            vault, new($"{invited.Role}:{invited.Name}", "invitation"),
            state => PeopleRules.Join(state.Roster, secret, session.Account, approval, state.Now), cancellation);
        return roster.ViewOf(roster.Find(invited.Id)!, clock.GetCurrentInstant());
    }

    public async Task<PersonView> FoundAsync(string vault, string name, PersonSession session, CancellationToken cancellation)
    {
        if (InputRules.IdFault(vault) is { } fault)
        {
            throw new BadInputException("vault", fault);
        }

        if (!session.Memberships.Any(member => member.Role == Role.Admin) && !await IsFirstAsync(session.Account, cancellation))
        {
            throw new RefusedException(Refusal.Forbidden(WhyNotAdmitted.MayNotFound()));
        }

        string person = Ids.New();
        var roster = await editor.DecideAsync(
            vault, new($"{Role.Admin.Name()}:{name}", "founding"),
            state => PeopleRules.Found(state.Roster, state.Calendar is not null, person, name, session.Account), cancellation);
        return roster.ViewOf(roster.Present.First(member => member.Account == session.Account), clock.GetCurrentInstant());
    }

    // Whoever opened the address that 'serve' printed, for as long as no vault has people.
    private async Task<bool> IsFirstAsync(string account, CancellationToken cancellation) => await database.ScalarAsync(
        "select is_founder and not exists (select from shared.members) from shared.accounts where id = $1", [account],
        cancellation) is true;
}
