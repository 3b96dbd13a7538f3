using NodaTime;

namespace Dispatch.Api.People;

/// <summary>What waits for an approver, and who has lately been let in.</summary>
/// <param name="NewAccess">Of the last seven days, the latest first.</param>
internal sealed record Oversight(Safeguards Safeguards, IReadOnlyList<ApprovalView> Waiting, IReadOnlyList<AccessGrant> NewAccess);

/// <summary>What a vault requires an approver for. Switching either off needs one too.</summary>
/// <param name="Limits">Changes to cash limits and security rules.</param>
/// <param name="People">Letting in anyone but an administrator.</param>
internal sealed record Safeguards(bool Limits = false, bool People = false);

/// <param name="Outdated">What it would replace has changed since, so it can only be rejected.</param>
internal sealed record ApprovalView(
    string Id, ApprovalKind Kind, string By, Instant At, IReadOnlyList<SettingChange> Changes, bool Outdated);

internal enum ApprovalKind
{
    Network,
    Safeguards,
    Person,
}

/// <param name="Setting">Such as <c>cashLimit</c>, <c>rules.firstLegs</c> or <c>role</c>.</param>
/// <param name="Of">The van, site or person; null for the vault.</param>
internal sealed record SettingChange(string Setting, string? Of, string? From, string? To);

/// <param name="By">The administrator who made the link, or changed the role.</param>
internal sealed record AccessGrant(string Name, string Role, AccessWay Way, string By, Instant At);

internal enum AccessWay
{
    Invitation,
    Recovery,
    ChangeOfRole,
}

internal sealed record RejectionBody(string Reason);
