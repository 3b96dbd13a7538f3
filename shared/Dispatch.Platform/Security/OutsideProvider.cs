using System.Collections.Concurrent;
using System.Security.Claims;
using System.Text.Json;
using Dispatch.Domain.Input;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Platform.Security;

/// <summary>An OpenID Connect provider whose tokens take the place of Dispatch's own.</summary>
internal sealed partial record OutsideProvider(Uri Authority, string Audience, string RoleClaim, string VaultClaim, string SubjectClaim)
{
    private static readonly TimeSpan BetweenWarnings = TimeSpan.FromMinutes(1);

    // Release 1.0 ignored any other group, and a bank may well have one called "manager". A token that worked then must work now.
    private static readonly Role[] FirstRoles = [Role.Dispatcher, Role.Approver, Role.Branch, Role.Driver, Role.Auditor];

    private readonly ConcurrentDictionary<string, DateTime> _warnedAt = new();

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
    public ClaimsPrincipal Translate(ClaimsPrincipal user, ILogger logger)
    {
        Role[] roles = [.. ValuesOf(user, RoleClaim).Select(RoleNames.Parse).OfType<Role>()];
        var meant = roles.Any(FirstRoles.Contains) ? roles.Intersect(FirstRoles) : roles;
        (string Ours, string Theirs, string Setting, string[] Values)[] claims =
        [
            (Caller.RoleClaim, RoleClaim, nameof(RoleClaim), [.. meant.Select(role => role.Name())]),
            (Caller.VaultClaim, VaultClaim, nameof(VaultClaim), ValuesOf(user, VaultClaim)),
            (Caller.SubjectClaim, SubjectClaim, nameof(SubjectClaim), ValuesOf(user, SubjectClaim)),
        ];
        foreach (var (_, theirs, setting, values) in claims.Where(claim => claim.Values.Length != 1))
        {
            if (DateTime.UtcNow - _warnedAt.GetValueOrDefault(setting) > BetweenWarnings)
            {
                _warnedAt[setting] = DateTime.UtcNow;
                Log.Claim(logger, values.Length, theirs, setting, string.Join(", ", user.Claims.Select(claim => claim.Type).Distinct()));
            }
        }

        var found = claims.Where(claim => claim.Values.Length == 1).Select(claim => new Claim(claim.Ours, claim.Values[0]));
        return new(new ClaimsIdentity(found, JwtBearerDefaults.AuthenticationScheme));
    }

    // A name may hold dots of its own, as a URL does, so each claim is tried as the start of the path.
    private static string[] ValuesOf(ClaimsPrincipal user, string path) =>
    [
        .. user.Claims.SelectMany(claim => claim switch
        {
            _ when claim.Type == path => [claim.Value],
            { ValueType: JsonClaimValueTypes.Json } when path.StartsWith($"{claim.Type}.", StringComparison.Ordinal) =>
                ValuesOf(JsonElement.Parse(claim.Value), path[(claim.Type.Length + 1)..]),
            _ => [],
        }).Distinct(),
    ];

    private static IEnumerable<string> ValuesOf(JsonElement value, string path) => (value.ValueKind, path) switch
    {
        (JsonValueKind.Array, _) => value.EnumerateArray().SelectMany(item => ValuesOf(item, path)),
        (JsonValueKind.String, "") => [value.ToString()],
        (JsonValueKind.Object, _) => value.EnumerateObject()
            .Where(field => $"{path}.".StartsWith($"{field.Name}.", StringComparison.Ordinal))
            .SelectMany(field => ValuesOf(field.Value, path[field.Name.Length..].TrimStart('.'))),
        _ => [],
    };

    private static partial class Log
    {
        [LoggerMessage(LogLevel.Warning,
            "A provider's token has {Count} usable values in the claim '{Claim}' (Oidc__{Setting}), and needs one. Its claims: {Claims}")]
        public static partial void Claim(ILogger logger, int count, string claim, string setting, string claims);
    }
}
