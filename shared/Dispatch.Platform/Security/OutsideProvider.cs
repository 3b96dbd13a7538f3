using System.Security.Claims;
using Dispatch.Domain.Input;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Configuration;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Platform.Security;

/// <summary>An OpenID Connect provider whose tokens take the place of Dispatch's own.</summary>
internal sealed record OutsideProvider(Uri Authority, string Audience, string RoleClaim, string VaultClaim, string SubjectClaim)
{
    /// <returns>Null if none is named.</returns>
    public static OutsideProvider? From(IConfiguration configuration)
    {
        string? Setting(string name) => configuration[$"Oidc:{name}"] is { Length: > 0 } value ? value : null;
        if (Setting("Authority") is not { } address)
        {
            return null;
        }

        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri) || uri
            is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }))
        {
            throw new BadInputException("Oidc__Authority", "must be an https address, or an http one on this machine");
        }

        return new(
            uri, Setting("Audience") ?? throw new BadInputException("Oidc__Audience", "must name the audience of tokens for Dispatch"),
            Setting("RoleClaim") ?? Caller.RoleClaim, Setting("VaultClaim") ?? Caller.VaultClaim,
                Setting("SubjectClaim") ?? Caller.SubjectClaim);
    }

    public void Configure(JwtBearerOptions options)
    {
        var http = new HttpClient(new SocketsHttpHandler { UseProxy = !Authority.IsLoopback }) { Timeout = TimeSpan.FromSeconds(10) };
        options.ConfigurationManager = new ConfigurationManager<OpenIdConnectConfiguration>(
            $"{Authority.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration", new OpenIdConnectConfigurationRetriever(),
            new HttpDocumentRetriever(http) { RequireHttps = !Authority.IsLoopback });
        options.TokenValidationParameters =
            new TokenValidationParameters { ValidAudience = Audience, ClockSkew = TimeSpan.FromSeconds(30) };
    }

    /// <summary>The bearer under Dispatch's own claims. A token for several of its roles or vaults is for none.</summary>
    public ClaimsPrincipal Translate(ClaimsPrincipal user)
    {
        IEnumerable<Claim> One(string theirs, string ours, Func<string, bool> counts) =>
            user.FindAll(theirs).Select(claim => claim.Value).Where(counts).Distinct().ToList() is [var value] ? [new(ours, value)] : [];
        return new(new ClaimsIdentity(
            [
                .. One(RoleClaim, Caller.RoleClaim, name => RoleNames.Parse(name) is not null),
                .. One(VaultClaim, Caller.VaultClaim, _ => true),
                .. One(SubjectClaim, Caller.SubjectClaim, _ => true),
            ],
            JwtBearerDefaults.AuthenticationScheme));
    }
}
