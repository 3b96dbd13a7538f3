using Dispatch.Api.People;
using Dispatch.Platform.Events;
using NodaTime;

namespace Dispatch.Intake.People;

/// <summary>Who may do what at a vault. These may come before its first network.</summary>
internal interface IRosterEvent;

internal static class PeopleEvents
{
    public static JournalSchema WithPeople(this JournalSchema schema) => schema
        .Event<VaultFounded>("vault-founded")
        .Event<PersonInvited>("person-invited")
        .Event<PersonInvitedAgain>("person-invited-again")
        .Event<PersonJoined>("person-joined")
        .Event<PersonChanged>("person-changed")
        .Event<PersonRemoved>("person-removed")
        .Event<SafeguardsSet>("safeguards-set")
        .Event<ApprovalRequested>("approval-requested")
        .Event<ApprovalGiven>("approval-given")
        .Event<ApprovalRefused>("approval-refused");
}

/// <summary>A new vault, with its first administrator.</summary>
internal sealed record VaultFounded(string Person, string Name, string Account) : IRosterEvent;

/// <param name="Invitation">The hash of the link's secret.</param>
internal sealed record PersonInvited(
    string Person, string Name, string Role, IReadOnlyList<string> Sites, string Invitation, Instant Until, string By) : IRosterEvent;

/// <summary>A new link. The earlier one, and the sign-in that the person had, no longer count at this vault.</summary>
internal sealed record PersonInvitedAgain(string Person, string Name, string Invitation, Instant Until, string By) : IRosterEvent;

/// <param name="Account">The sign-in that took the link. It is the same at each of a person's vaults.</param>
internal sealed record PersonJoined(string Person, string Name, string Account, Instant At) : IRosterEvent;

internal sealed record PersonChanged(string Person, string Name, string Role, IReadOnlyList<string> Sites, Instant At, string By)
    : IRosterEvent;

internal sealed record PersonRemoved(string Person, string Name, string By) : IRosterEvent;

internal sealed record SafeguardsSet(Safeguards Safeguards, string By) : IRosterEvent;

/// <summary>By its kind, it has a network with the version that it would replace, safeguards, or a person.</summary>
internal sealed record ApprovalRequested(string Request, ApprovalKind Kind, IReadOnlyList<SettingChange> Changes, Instant At, string By)
    : IRosterEvent
{
    public NetworkSet? Network { get; init; }

    public string? Replaces { get; init; }

    public Safeguards? Safeguards { get; init; }

    public string? Person { get; init; }
}

/// <summary>What was asked for follows in the same commit.</summary>
internal sealed record ApprovalGiven(string Request, string By) : IRosterEvent;

internal sealed record ApprovalRefused(string Request, string Reason, string By) : IRosterEvent;
