using System.Buffers.Text;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Dispatch.WebConsole;

/// <summary>
/// The authorization code flow with PKCE. It only fetches an access token: the API checks that token on every request, like a pasted
/// one. The framework's handler would need a key ring shared by every copy of the console.
/// </summary>
internal sealed partial class OpenIdSignIn(IConfiguration configuration, ILogger<OpenIdSignIn> logger) : IDisposable
{
    private const string Start = "/sign-in/openid";
    private const string Return = "/sign-in/openid/return";
    private const string VerifierCookie = "dispatch-verifier";
    private readonly IConfigurationSection _settings = configuration.GetSection("Oidc");
    private readonly HttpClient _http = new() { Timeout = TimeSpan.FromSeconds(15) };

    public bool IsOffered => _settings["Authority"] is { Length: > 0 } && _settings["ClientId"] is { Length: > 0 };

    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapGet(Start, (HttpContext context, OpenIdSignIn flow) => flow.TryAsync(() => flow.LeaveAsync(context)));
        console.MapGet(Return, (HttpContext context, OpenIdSignIn flow) => flow.TryAsync(() => flow.ReturnAsync(context)));
    }

    public void Dispose() => _http.Dispose();

    private async Task<IResult> LeaveAsync(HttpContext context)
    {
        string verifier = RandomNumberGenerator.GetHexString(64);
        Session.Remember(context, VerifierCookie, verifier, TimeSpan.FromMinutes(10));
        var provider = await DiscoverAsync(context);
        return Results.Redirect(QueryHelpers.AddQueryString(provider.AuthorizationEndpoint, new Dictionary<string, string?>
        {
            ["response_type"] = "code",
            ["client_id"] = _settings["ClientId"],
            ["redirect_uri"] = ReturnAddress(context.Request),
            ["scope"] = _settings["Scope"] ?? "openid",
            ["state"] = Hash($"state {verifier}"),
            ["code_challenge"] = Hash(verifier),
            ["code_challenge_method"] = "S256",
        }));
    }

    private async Task<IResult> ReturnAsync(HttpContext context)
    {
        var query = context.Request.Query;
        string? verifier = context.Request.Cookies[VerifierCookie];
        context.Response.Cookies.Delete(VerifierCookie);
        if (verifier is null || query["state"] != Hash($"state {verifier}") || query["code"].Count != 1)
        {
            throw new SignInException("the provider sent no code, or this browser did not start the sign-in");
        }

        using var form = new FormUrlEncodedContent(new Dictionary<string, string?>
        {
            ["grant_type"] = "authorization_code",
            ["code"] = query["code"],
            ["code_verifier"] = verifier,
            ["redirect_uri"] = ReturnAddress(context.Request),
            ["client_id"] = _settings["ClientId"],
            ["client_secret"] = _settings["ClientSecret"],
        }.Where(field => field.Value is { Length: > 0 }));
        using var response = await _http.PostAsync((await DiscoverAsync(context)).TokenEndpoint, form, context.RequestAborted);
        var answer = await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>(context.RequestAborted);
        return answer.TryGetProperty("access_token", out var issued) && issued.GetString() is { } token && Session.IsToken(token)
            ? SessionRoutes.Enter(context, token)
            : throw new SignInException($"the provider sent no JWT access token of at most {Session.LongestToken} characters");
    }

    private async Task<IResult> TryAsync(Func<Task<IResult>> step)
    {
        try
        {
            return IsOffered ? await step() : Results.NotFound();
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or JsonException
            or InvalidOperationException or ArgumentException or TaskCanceledException)
        {
            LogFailure(failure is SignInException ? failure.Message : failure.GetType().Name);
            return Results.Redirect("/?fault=provider");
        }
    }

    private Task<OpenIdConnectConfiguration> DiscoverAsync(HttpContext context)
    {
        string authority = _settings["Authority"]!.TrimEnd('/');
        var documents = new HttpDocumentRetriever(_http) { RequireHttps = !new Uri(authority).IsLoopback };
        return OpenIdConnectConfigurationRetriever.GetAsync(
            $"{authority}/.well-known/openid-configuration", documents, context.RequestAborted);
    }

    private static string ReturnAddress(HttpRequest request) =>
        $"{(Session.IsSecure(request) ? "https" : "http")}://{request.Host}{Return}";

    private static string Hash(string text) => Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(text)));

    [LoggerMessage(LogLevel.Warning, "A sign-in by OpenID Connect failed: {Cause}")]
    private partial void LogFailure(string cause);

    private sealed class SignInException(string cause) : InvalidOperationException(cause);
}
