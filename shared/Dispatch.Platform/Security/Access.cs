using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;

namespace Dispatch.Platform.Security;

/// <summary>Who may call what. A route that says nothing is closed to everyone.</summary>
internal static class Access
{
    /// <summary>
    /// Opens a route to these roles of its <c>{vault}</c>: a branch only for its <c>{site}</c>, a driver for its <c>{vehicle}</c>.
    /// </summary>
    public static RouteHandlerBuilder Allow(this RouteHandlerBuilder route, params Role[] roles) => route
        .WithMetadata(new AllowedRoles(roles))
        .ProducesProblem(StatusCodes.Status401Unauthorized)
        .ProducesProblem(StatusCodes.Status403Forbidden)
        .RequireAuthorization(policy => policy.RequireAssertion(async context =>
            Caller.Of(context.User) is { } caller && roles.Contains(caller.Role)
                && await caller.OwnsPathAsync((HttpContext)context.Resource!)));

    /// <summary>Opens a route to whoever has signed in as a person, though they are nobody at its vault yet, and to no token.</summary>
    public static RouteHandlerBuilder AllowNewcomers(this RouteHandlerBuilder route) => route
        .WithMetadata(new AllowedRoles([]))
        .ProducesProblem(StatusCodes.Status401Unauthorized)
        .ProducesProblem(StatusCodes.Status403Forbidden)
        .RequireAuthorization(policy => policy.RequireAssertion(context => ((HttpContext)context.Resource!).PersonSession() is not null));

    /// <summary>Null for a request that came with a token, or with nothing valid.</summary>
    public static PersonSession? PersonSession(this HttpContext context) => context.Features.Get<PersonSession>();

    /// <summary>For an answer that lasts: whether the caller's token or session, and their role, still hold.</summary>
    public static async Task<bool> IsStillAdmittedAsync(this HttpContext context)
    {
        var caller = Caller.Of(context.User);
        if (context.PersonSession() is { } session)
        {
            var now = await context.RequestServices.GetRequiredService<PersonSessions>().FindAsync(session.Token, context.RequestAborted);
            return now?.At(caller?.Vault) is { } member && member.Role == caller?.Role;
        }

        return context.Features.Get<JsonWebToken>() is { } token && DateTime.UtcNow < token.ValidTo
            && !await context.RequestServices.GetRequiredService<Revocations>().CoverAsync(token, caller);
    }
}

internal sealed record AllowedRoles(IReadOnlyList<Role> Roles);
