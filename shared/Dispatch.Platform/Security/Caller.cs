using System.Diagnostics;
using System.Security.Claims;
using Dispatch.Platform.Events;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Platform.Security;

/// <summary>The bearer of a valid token. A route's handler gets one by naming it as a parameter.</summary>
/// <param name="Subject">The person; for a branch its site, and for a driver its vehicle.</param>
internal sealed record Caller(Role Role, string Vault, string Subject)
{
    internal const string RoleClaim = "role";
    internal const string VaultClaim = "vault";
    internal const string SubjectClaim = "sub";

    private string Request { get; init; } = "";

    public Origin Origin => new($"{Role.Name()}:{Subject}", $"request:{Request}");

    public static ValueTask<Caller?> BindAsync(HttpContext context) =>
        ValueTask.FromResult(Of(context.User) is { } caller
            ? caller with { Request = Activity.Current?.TraceId.ToString() ?? context.TraceIdentifier }
            : null);

    internal static Caller? Of(ClaimsPrincipal user) =>
        (RoleNames.Parse(user.FindFirstValue(RoleClaim)), user.FindFirstValue(VaultClaim), user.FindFirstValue(SubjectClaim))
            is ({ } role, { } vault, { } subject) ? new Caller(role, vault, subject) : null;
}
