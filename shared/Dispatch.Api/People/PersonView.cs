using NodaTime;

namespace Dispatch.Api.People;

/// <param name="Sites">Those of a person whose role is <c>branch</c>.</param>
internal sealed record PersonBody(string Name, string Role, IReadOnlyList<string>? Sites = null);

internal sealed record RoleBody(string Role, IReadOnlyList<string>? Sites = null);

/// <param name="Invitation">The last part of the invitation's address.</param>
internal sealed record AcceptanceBody(string Invitation);

/// <param name="Name">Of the first administrator.</param>
internal sealed record FoundingBody(string Name);

/// <param name="InvitationUntil">Until when an unused link works.</param>
/// <param name="Version">Of the role and sites, for <c>If-Match</c>.</param>
internal sealed record PersonView(
    string Id, string Name, string Role, IReadOnlyList<string> Sites, PersonState State, Instant? InvitationUntil, string Version);

internal enum PersonState
{
    Invited,
    Expired,
    AwaitingApproval,
    Active,
    Removed,
}

/// <param name="Invitation">The one-time address. It is not stored, and cannot be shown again.</param>
/// <param name="QrCode">The address as a picture, in a <c>data:</c> address.</param>
internal sealed record InvitationView(string Id, string Name, string Role, string Invitation, Instant Until, string QrCode);

internal sealed record CrewMember(string Id, string Name);

/// <param name="Vehicle">Null until a dispatcher has put the caller on a van.</param>
internal sealed record OwnVan(string? Vehicle);
