using System.Globalization;
using System.Net;
using System.Security.Claims;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Dispatch.WebConsole;

/// <summary>What the framework's handler leaves to its user: renewing a provider's tokens, and signing out there.</summary>
internal sealed partial class ProviderSessions(
    SessionStore sessions, IOptionsMonitor<OpenIdConnectOptions> options, OpenIdSignIn flow, Revocations revocations,
    IConfiguration configuration, ILogger<ProviderSessions> logger)
{
    private static readonly TimeSpan UsualLifetime = TimeSpan.FromMinutes(5);

    // What the API allows a provider's token too. A request that sets out in time must not arrive too late.
    private static readonly TimeSpan Leeway = TimeSpan.FromSeconds(30);

    private readonly OutsideProvider? _provider = OutsideProvider.From(configuration);

    private OpenIdConnectOptions Options => options.Get(OpenIdSignIn.Scheme);

    public ProviderTokens TokensOf(AuthenticationProperties properties, bool isOurPerson)
    {
        var lifetime = DateTimeOffset.TryParse(properties.GetTokenValue("expires_at"), CultureInfo.InvariantCulture, out var end)
            ? end - DateTimeOffset.UtcNow
            : UsualLifetime;
        var tokens = Timed(
            properties.GetTokenValue("access_token") ?? "", properties.GetTokenValue("refresh_token"), properties.GetTokenValue("id_token"),
            lifetime);
        if (tokens.Refresh is not null)
        {
            return tokens;
        }

        LogNoRefreshToken();
        return isOurPerson ? tokens with { GoodUntil = DateTime.UtcNow + sessions.Lifetime } : tokens;
    }

    /// <summary>By the provider's claims, which someone who comes by an invitation need not have.</summary>
    public bool IsAdminOf(string vault, AuthenticationProperties properties) =>
        ClaimedIn(properties.GetTokenValue("access_token"), NullLogger.Instance) is { Role: Role.Admin } caller && caller.Vault == vault;

    /// <returns>What the API is to be called with; null if the session is over.</returns>
    /// <exception cref="HttpRequestException">The provider is out of reach, and what it last gave has expired.</exception>
    public async Task<string?> BearerAsync(string session) =>
        (flow.IsOffered ? await sessions.RenewedAsync(session, RenewAsync) : null) switch
        {
            null => null,
            { Account: null } byClaims => await IsRevokedAsync(byClaims) ? null : byClaims.Tokens.Access,
            _ => session,
        };

    /// <returns>Null if the provider has no such page, or cannot be asked for it.</returns>
    public async Task<string?> SignOutAddressAsync(ProviderTokens tokens, string back)
    {
        try
        {
            return flow.IsOffered && (await DiscoverAsync()).EndSessionEndpoint is { Length: > 0 } address
                ? new OpenIdConnectMessage
                {
                    EnableTelemetryParameters = false,
                    IssuerAddress = address,
                    ClientId = Options.ClientId,
                    IdTokenHint = tokens.Identity,
                    PostLogoutRedirectUri = back,
                }.CreateLogoutRequestUrl()
                : null;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    private static ProviderTokens Timed(string access, string? refresh, string? identity, TimeSpan lifetime) =>
        new(access, refresh, identity, refresh is null ? null : DateTime.UtcNow + (lifetime / 2), DateTime.UtcNow + lifetime + Leeway);

    // The API goes by when a token was issued, so a renewed one would get round 'dispatch revoke'.
    private async Task<bool> IsRevokedAsync(ProviderSession session) =>
        ClaimedIn(session.Tokens.Access, logger) is { } caller && await revocations.CoverAsync(caller, session.StartedAt);

    private Caller? ClaimedIn(string? accessToken, ILogger ofMissingClaims)
    {
        var reader = new JsonWebTokenHandler();
        var claims = reader.CanReadToken(accessToken) ? reader.ReadJsonWebToken(accessToken).Claims : [];
        return Caller.Of(_provider!.Translate(new(new ClaimsIdentity(claims)), ofMissingClaims));
    }

    private async Task<ProviderTokens?> RenewAsync(ProviderSession session)
    {
        var old = session.Tokens;
        try
        {
            return await AskAsync(old);
        }
        catch (HttpRequestException) when (DateTime.UtcNow < old.GoodUntil - Leeway)
        {
            return old with { RenewAt = DateTime.UtcNow + ((old.GoodUntil - Leeway - DateTime.UtcNow) / 2) };
        }
    }

    private async Task<ProviderTokens?> AskAsync(ProviderTokens old)
    {
        using var form = new FormUrlEncodedContent(new Dictionary<string, string?>
        {
            ["grant_type"] = "refresh_token",
            ["refresh_token"] = old.Refresh,
            ["client_id"] = Options.ClientId,
            ["client_secret"] = Options.ClientSecret,
        }.Where(field => field.Value is not null));
        try
        {
            using var response = await Options.Backchannel.PostAsync((await DiscoverAsync()).TokenEndpoint, form);
            if (response.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.Unauthorized)
            {
                return null;
            }

            var answer = new OpenIdConnectMessage(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
            var lifetime = int.TryParse(answer.ExpiresIn, CultureInfo.InvariantCulture, out int seconds)
                ? TimeSpan.FromSeconds(seconds)
                : UsualLifetime;
            return Timed(answer.AccessToken ?? "", answer.RefreshToken ?? old.Refresh, answer.IdToken ?? old.Identity, lifetime);
        }
        catch (Exception failure) when (failure is TaskCanceledException or ArgumentException)
        {
            throw new HttpRequestException("The provider did not answer with tokens.", failure);
        }
    }

    private async Task<OpenIdConnectConfiguration> DiscoverAsync()
    {
        try
        {
            return await Options.ConfigurationManager!.GetConfigurationAsync(CancellationToken.None);
        }
        catch (InvalidOperationException failure)
        {
            throw new HttpRequestException("The provider's discovery document is out of reach.", failure);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The provider gave no refresh token, so the session cannot be renewed. See Oidc__Scope.")]
    private partial void LogNoRefreshToken();
}
