using System.Text.Json.Serialization;
using Dispatch.Api.People;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Marten;
using NodaTime;

namespace Dispatch.Intake.People;

/// <param name="Name">No two people who are present share one, so it tells who acted.</param>
internal sealed record Member(string Id, string Name, string Role, IReadOnlyList<string> Sites)
{
    /// <summary>Null while a link waits to be used.</summary>
    public string? Account { get; init; }

    public Link? Link { get; init; }

    /// <summary>They have used a link before, so a new one is a recovery.</summary>
    public bool HasJoined { get; init; }

    public bool IsRemoved { get; init; }

    public string Version() => Precondition.VersionOf([Role, .. Sites]);
}

/// <param name="Hash">Of its secret.</param>
/// <param name="AccountOfMaker">Null if it was made with a token.</param>
internal sealed record Link(string Hash, Instant Until, string By, string? AccountOfMaker);

/// <summary>A vault's people, what it requires an approver for, and what waits for one.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record Roster(string Id)
{
    public static readonly Duration GrantsAreShownFor = Duration.FromDays(7);

    /// <summary>With those who were removed.</summary>
    public IReadOnlyList<Member> Members { get; init; } = [];

    public Safeguards Safeguards { get; init; } = new();

    public IReadOnlyList<ApprovalRequested> Waiting { get; init; } = [];

    /// <summary>Each time that someone was let in, or given another role or other sites, in the week up to the latest.</summary>
    public IReadOnlyList<AccessGrant> Grants { get; init; } = [];

    /// <summary>How many events it was folded from.</summary>
    public int Changes { get; init; }

    [JsonIgnore]
    public IEnumerable<Member> Present => Members.Where(member => !member.IsRemoved);

    public static async Task<Roster> LoadAsync(IQuerySession session, string vault, CancellationToken cancellation) =>
        await session.LoadAsync<Roster>(vault, cancellation) ?? new(vault);

    public static string KeyOf(string name) => Folding.Plain(name);

    public Member? Find(string id) => Present.FirstOrDefault(member => member.Id == id);

    public bool IsActive(Member member) =>
        member is { IsRemoved: false, Account: not null } && !Waiting.Any(request => request.Person == member.Id);

    public PersonView ViewOf(Member member, Instant now)
    {
        var state = member switch
        {
            { IsRemoved: true } => PersonState.Removed,
            { Account: null } => now < member.Link?.Until ? PersonState.Invited : PersonState.Expired,
            _ => IsActive(member) ? PersonState.Active : PersonState.AwaitingApproval,
        };
        return new(member.Id, member.Name, member.Role, member.Sites, state, member.Link?.Until, member.Version());
    }

    public Roster After(object happened) => Folded(happened) with { Changes = Changes + 1 };

    private Roster Folded(object happened) => happened switch
    {
        VaultFounded founded => With(new Member(founded.Person, founded.Name, Role.Admin.Name(), [])
        {
            Account = founded.Account,
            HasJoined = true,
        }),
        PersonInvited invited => With(new Member(invited.Person, invited.Name, invited.Role, invited.Sites)
        {
            Link = LinkOf(invited.Invitation, invited.Until, invited.By),
        }),
        PersonInvitedAgain again => WithoutRequestsFor(again.Person)
            .With(Find(again.Person)! with { Account = null, Link = LinkOf(again.Invitation, again.Until, again.By) }),
        PersonJoined joined => Joined(Find(joined.Person)!, joined),
        PersonChanged changed => Changed(Find(changed.Person)!, changed),
        PersonRemoved removed => WithoutRequestsFor(removed.Person).WithoutLinksBy(removed.Name)
            .With(Find(removed.Person)! with { IsRemoved = true, Account = null, Link = null }),
        SafeguardsSet set => this with { Safeguards = set.Safeguards },
        ApprovalRequested requested => this with { Waiting = [.. Waiting, requested] },
        ApprovalGiven given => Without(request => request.Request == given.Request),
        ApprovalRefused refused => Without(request => request.Request == refused.Request),
        _ => this,
    };

    private Roster Joined(Member member, PersonJoined joined)
    {
        var way = member.HasJoined ? AccessWay.Recovery : AccessWay.Invitation;
        return Noting(new(member.Name, member.Role, way, member.Link!.By, joined.At))
            .With(member with { Account = joined.Account, Link = null, HasJoined = true });
    }

    private Roster Changed(Member member, PersonChanged changed)
    {
        var noted = member.Account is null ? this : Noting(new(member.Name, changed.Role, AccessWay.ChangeOfRole, changed.By, changed.At));
        return noted.WithoutRequestsFor(member.Id).WithoutLinksBy(member.Name)
            .With(member with { Role = changed.Role, Sites = changed.Sites });
    }

    private Roster Noting(AccessGrant grant) =>
        this with { Grants = [.. Grants.Where(earlier => grant.At - earlier.At <= GrantsAreShownFor), grant] };

    private Link LinkOf(string hash, Instant until, string by) =>
        new(hash, until, by, Present.FirstOrDefault(member => member.Name == by)?.Account);

    // Whoever made a link has seen it, so it must not outlast their time as an administrator.
    private Roster WithoutLinksBy(string name) =>
        this with { Members = [.. Members.Select(member => member.Link?.By == name ? member with { Link = null } : member)] };

    private Roster WithoutRequestsFor(string person) => Without(request => request.Person == person);

    private Roster Without(Func<ApprovalRequested, bool> isOver) => this with { Waiting = [.. Waiting.Where(request => !isOver(request))] };

    private Roster With(Member member) => this with { Members = [.. Members.Where(other => other.Id != member.Id), member] };
}
