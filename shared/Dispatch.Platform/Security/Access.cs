using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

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
        .RequireAuthorization(policy => policy.RequireAssertion(context =>
            Caller.Of(context.User) is { } caller && roles.Contains(caller.Role)
                && Owns(caller, ((HttpContext)context.Resource!).GetRouteData().Values)));

    /// <summary>For an answer that lasts: whether the request's token has neither expired nor been revoked since it began.</summary>
    public static async Task<bool> IsStillAdmittedAsync(this HttpContext context) =>
        context.Features.Get<JsonWebToken>() is { } token && DateTime.UtcNow < token.ValidTo
        && !await context.RequestServices.GetRequiredService<Revocations>().CoverAsync(token, Caller.Of(context.User));

    internal static void AddTokens(this IServiceCollection services, SecurityKey publicKey, OutsideProvider? provider)
    {
        services.AddSingleton<Revocations>();

        // The core alone: the full set-up brings data protection, which would write keys into the user's home.
        services.AddWebEncoders().AddSingleton(TimeProvider.System)
            .AddAuthenticationCore(options => options.DefaultScheme = JwtBearerDefaults.AuthenticationScheme);
        new Microsoft.AspNetCore.Authentication.AuthenticationBuilder(services)
            .AddScheme<JwtBearerOptions, JwtBearerHandler>(JwtBearerDefaults.AuthenticationScheme, options =>
            {
                options.MapInboundClaims = false;
                options.TokenValidationParameters = new TokenValidationParameters
                {
                    ValidIssuer = TokenKeys.Issuer,
                    ValidAudience = TokenKeys.Issuer,
                    IssuerSigningKey = publicKey,
                    ValidAlgorithms = [SecurityAlgorithms.EcdsaSha256],
                    ClockSkew = TimeSpan.Zero,
                };
                provider?.Configure(options);
                options.Events = new JwtBearerEvents
                {
                    OnMessageReceived = IgnoreOnHealthChecks,
                    OnTokenValidated = valid => AdmitAsync(valid, provider),
                };
            });

        // With no endpoint there is nothing to guard, and the caller should hear 404 or 405.
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder()
            .RequireAssertion(context => (context.Resource as HttpContext)?.GetEndpoint() is not RouteEndpoint).Build());
    }

    // Checking a token takes the database, and a process is alive without that.
    private static Task IgnoreOnHealthChecks(MessageReceivedContext received)
    {
        if (received.Request.Path.StartsWithSegments("/health"))
        {
            received.NoResult();
        }

        return Task.CompletedTask;
    }

    private static async Task AdmitAsync(TokenValidatedContext valid, OutsideProvider? provider)
    {
        valid.Principal = provider?.Translate(valid.Principal!) ?? valid.Principal!;
        var revocations = valid.HttpContext.RequestServices.GetRequiredService<Revocations>();
        var token = (JsonWebToken)valid.SecurityToken;
        valid.HttpContext.Features.Set(token);
        if (await revocations.CoverAsync(token, Caller.Of(valid.Principal)))
        {
            valid.Fail("The token was revoked.");
        }
    }

    private static bool Owns(Caller caller, RouteValueDictionary path) => caller.Vault.Equals(path["vault"]) && caller.Role switch
    {
        Role.Branch => caller.Subject.Equals(path["site"]),
        Role.Driver => caller.Subject.Equals(path["vehicle"]),
        _ => true,
    };
}

internal sealed record AllowedRoles(IReadOnlyList<Role> Roles);
