using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Platform.Security;

/// <summary>Finds out who is calling, from a signed token or a person's session.</summary>
internal static class TokenSetup
{
    public static void AddTokens(this IServiceCollection services, SecurityKey publicKey, OutsideProvider? provider)
    {
        services.AddSingleton<Revocations>().AddSingleton<PersonSessions>();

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
                    OnMessageReceived = ReceiveAsync,
                    OnTokenValidated = valid => AdmitAsync(valid, provider),
                };
            });

        // With no endpoint there is nothing to guard, and the caller should hear 404 or 405.
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder()
            .RequireAssertion(context => (context.Resource as HttpContext)?.GetEndpoint() is not RouteEndpoint).Build());
    }

    private static async Task ReceiveAsync(MessageReceivedContext received)
    {
        const string Scheme = "Bearer ";
        string header = received.Request.Headers.Authorization.ToString();

        // Checking a token takes the database, and a process is alive without that.
        if (received.Request.Path.StartsWithSegments("/health"))
        {
            received.NoResult();
        }
        else if (header.StartsWith(Scheme + PersonSessions.Prefix, StringComparison.Ordinal))
        {
            await AdmitPersonAsync(received, header[Scheme.Length..]);
        }
    }

    private static async Task AdmitPersonAsync(MessageReceivedContext received, string token)
    {
        var context = received.HttpContext;
        var session = await context.RequestServices.GetRequiredService<PersonSessions>().FindAsync(token, context.RequestAborted);
        context.Features.Set(session);
        if (session is not { Memberships: [var first, ..] })
        {
            received.Fail("The session is over, or its person has no vault.");
            return;
        }

        var member = context.Request.RouteValues["vault"] is string vault
            ? session.At(vault)
            : session.At(context.Request.Cookies[PersonSessions.VaultCookie]) ?? first;
        received.Principal = new(new ClaimsIdentity(member?.PersonClaims(), JwtBearerDefaults.AuthenticationScheme));
        received.Success();
    }

    private static async Task AdmitAsync(TokenValidatedContext valid, OutsideProvider? provider)
    {
        var logger = valid.HttpContext.RequestServices.GetRequiredService<ILogger<OutsideProvider>>();
        valid.Principal = provider?.Translate(valid.Principal!, logger) ?? valid.Principal!;
        var revocations = valid.HttpContext.RequestServices.GetRequiredService<Revocations>();
        var token = (JsonWebToken)valid.SecurityToken;
        valid.HttpContext.Features.Set(token);
        if (await revocations.CoverAsync(token, Caller.Of(valid.Principal)))
        {
            valid.Fail("The token was revoked.");
        }
    }
}
