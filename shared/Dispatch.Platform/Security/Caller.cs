using System.Diagnostics;
using System.Security.Claims;
using Dispatch.Platform.Events;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Platform.Security;

/// <summary>A signed-in person, or the bearer of a valid token. A route's handler gets one by naming it as a parameter.</summary>
/// <param name="Subject">Who acts: a person's name. A branch's token has its site, and a driver's its vehicle.</param>
internal sealed record Caller(Role Role, string Vault, string Subject)
{
    internal const string RoleClaim = "role";
    internal const string VaultClaim = "vault";
    internal const string SubjectClaim = "sub";
    private const string PersonClaim = "dispatch-person";
    private const string SiteClaim = "dispatch-site";

    /// <summary>Null for the bearer of a token.</summary>
    public Person? Person { get; init; }

    private string Request { get; init; } = "";

    public Origin Origin => new($"{Role.Name()}:{Subject}", $"request:{Request}");

    public static ValueTask<Caller?> BindAsync(HttpContext context) =>
        ValueTask.FromResult(Of(context.User) is { } caller
            ? caller with { Request = Activity.Current?.TraceId.ToString() ?? context.TraceIdentifier }
            : null);

    /// <summary>Those that a branch may act for.</summary>
    public IReadOnlyList<string> Sites() => Person?.Sites ?? [Subject];

    internal static Caller? Of(ClaimsPrincipal user) =>
        (RoleNames.Parse(user.FindFirstValue(RoleClaim)), user.FindFirstValue(VaultClaim), user.FindFirstValue(SubjectClaim))
            is ({ } role, { } vault, { } subject) ? new Caller(role, vault, subject) { Person = PersonOf(user) } : null;

    internal IEnumerable<Claim> PersonClaims() =>
    [
        new(RoleClaim, Role.Name()), new(VaultClaim, Vault), new(SubjectClaim, Subject), new(PersonClaim, Person!.Id),
        .. Person.Sites.Select(site => new Claim(SiteClaim, site)),
    ];

    private static Person? PersonOf(ClaimsPrincipal user) =>
        user.FindFirstValue(PersonClaim) is { } id ? new(id, [.. user.FindAll(SiteClaim).Select(site => site.Value)]) : null;
}

/// <param name="Id">At this vault.</param>
internal sealed record Person(string Id, IReadOnlyList<string> Sites);
