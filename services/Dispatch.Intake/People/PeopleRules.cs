using Dispatch.Api.People;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.Intake.People;

/// <summary>A role, with the sites of a branch.</summary>
internal sealed record Job(Role Role, IReadOnlyList<string> Sites);

/// <summary>What is drawn at random for one invitation.</summary>
internal sealed record NewLink(string Person, string Secret)
{
    public static NewLink Draw() => new(Ids.New(), Secrets.New());
}

internal static class Ids
{
    public static string New() => Secrets.New()[..16];
}

/// <summary>Who is let into a vault, as pure functions.</summary>
internal static class PeopleRules
{
    public const int MostPeople = 10_000;

    private static readonly Duration InvitationLasts = Duration.FromDays(7);
    private static readonly Duration RecoveryLasts = Duration.FromDays(1);

    public static Decision Found(Roster roster, bool hasNetwork, string person, string name, string account) => roster switch
    {
        _ when roster.Present.Any(member => member.Account == account && member.Role == Role.Admin.Name()) => Decision.Nothing,
        { Changes: 0 } when !hasNetwork => Decision.Record(new VaultFounded(person, name, account)),
        _ => Refusal.Conflict(WhyNotAdmitted.VaultExists(roster.Id)),
    };

    public static Decision Invite(Roster roster, string name, Job job, NewLink link, Caller by, Instant now)
    {
        if (roster.Members.Count >= MostPeople)
        {
            return Refusal.Conflict(WhyNotAdmitted.TooManyPeople(MostPeople));
        }

        return Decision.Record(new PersonInvited(
            link.Person, FreeName(roster, name), job.Role.Name(), job.Sites, Secrets.HashOf(link.Secret), now + InvitationLasts,
            by.Subject));
    }

    public static Decision InviteAgain(Roster roster, string id, string secret, Caller by, Instant now) => roster.Find(id) switch
    {
        null => Refusal.NotFound(WhyNotAdmitted.UnknownPerson()),
        _ when by.Person?.Id == id => Refusal.Forbidden(WhyNotAdmitted.OwnAccess()),
        var member => Decision.Record(new PersonInvitedAgain(
            id, member.Name, Secrets.HashOf(secret), now + (member.HasJoined ? RecoveryLasts : InvitationLasts), by.Subject)),
    };

    /// <param name="request">The id for a request to an approver, should one be needed.</param>
    public static Decision Join(Roster roster, string secret, string account, string request, Instant now)
    {
        string hash = Secrets.HashOf(secret);
        if (roster.Present.FirstOrDefault(member => member.Link?.Hash == hash) is not { Link: { } link } invited)
        {
            return Refusal.Forbidden(WhyNotAdmitted.InvitationUsed());
        }

        if (now >= link.Until)
        {
            return Refusal.Forbidden(WhyNotAdmitted.InvitationExpired());
        }

        if (account == link.AccountOfMaker || roster.Present.Any(member => member.Account == account))
        {
            return Refusal.Forbidden(WhyNotAdmitted.InvitationOfAnother(invited.Name));
        }

        var joined = new PersonJoined(invited.Id, invited.Name, account, now);
        return Decision.Record([joined, .. Confirmation(roster, invited, invited, request, link.By, now)]);
    }

    public static Decision Change(Roster roster, string id, Job job, Precondition seen, string request, Caller by, Instant now)
    {
        if (roster.Find(id) is not { } member)
        {
            return Refusal.NotFound(WhyNotAdmitted.UnknownPerson());
        }

        string role = job.Role.Name();
        if (member.Role == role && member.Sites.ToHashSet().SetEquals(job.Sites))
        {
            return Decision.Nothing;
        }

        if (by.Person?.Id == id)
        {
            return Refusal.Forbidden(WhyNotAdmitted.OwnAccess());
        }

        if (!seen.HoldsFor(member.Version(), exists: true))
        {
            return Refusal.Outdated(WhyOutdated.Person(member.Name));
        }

        var changed = new PersonChanged(id, member.Name, role, job.Sites, now, by.Subject);
        var after = member with { Role = role, Sites = job.Sites };
        return member.Account is null
            ? Decision.Record(changed)
            : Decision.Record([changed, .. Confirmation(roster, member, after, request, by.Subject, now)]);
    }

    public static Decision Remove(Roster roster, string id, Caller by) => roster.Members.FirstOrDefault(member => member.Id == id) switch
    {
        null => Refusal.NotFound(WhyNotAdmitted.UnknownPerson()),
        { IsRemoved: true } => Decision.Nothing,
        _ when by.Person?.Id == id => Refusal.Forbidden(WhyNotAdmitted.OwnAccess()),
        var member => Decision.Record(new PersonRemoved(id, member.Name, by.Subject)),
    };

    // A branch counts too: whoever has many sites can piece the routes together from their arrivals.
    private static ApprovalRequested[] Confirmation(Roster roster, Member before, Member after, string request, string by, Instant now)
    {
        if (!roster.Safeguards.People || after.Role == Role.Admin.Name())
        {
            return [];
        }

        bool isJoining = before.Account is null;
        string? SitesOf(Member member) => member.Sites.Count > 0 ? string.Join(", ", member.Sites) : null;
        SettingChange[] changes =
        [
            new(isJoining && before.HasJoined ? "recovery" : "role", after.Name, isJoining ? null : before.Role, after.Role),
            new("sites", after.Name, isJoining ? null : SitesOf(before), SitesOf(after)),
        ];
        return [new(request, ApprovalKind.Person, [.. changes.Where(change => change.To is not null)], now, by) { Person = after.Id }];
    }

    // Someone who comes back keeps their name as it was spelled, and so still cannot approve a day that they had a hand in.
    private static string FreeName(Roster roster, string name)
    {
        var namesakes = roster.Members.ToLookup(member => Roster.KeyOf(member.Name));
        string free = Enumerable.Range(2, MostPeople).Select(number => $"{name} ({number})").Prepend(name)
            .First(candidate => namesakes[Roster.KeyOf(candidate)].All(member => member.IsRemoved));
        return namesakes[Roster.KeyOf(free)].FirstOrDefault()?.Name ?? free;
    }
}
