using System.Security.Cryptography;
using System.Text;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Dispatch.WebConsole;

/// <summary>
/// The cookies of a session. Its own holds a bearer token that scripts cannot read: one of <see cref="SessionStore"/>, or a pasted one.
/// </summary>
internal static class Session
{
    public const string AntiForgeryField = "anti-forgery";
    public const int LongestToken = 3900;
    private const string AntiForgeryHeader = "X-Anti-Forgery";
    private const string TokenCookie = "dispatch-session";
    private const string BrowserCookie = "dispatch-browser";

    // Set by sign-out.js, which needs no signal for that. It voids the token's cookie until the next sign-in.
    private const string SignedOutCookie = "dispatch-signed-out";

    public static bool IsSignedOut(HttpContext context) => context.Request.Cookies.ContainsKey(SignedOutCookie);

    public static void Start(HttpContext context, string token)
    {
        Remember(context, TokenCookie, token, TimeSpan.FromDays(1));
        if (IsSignedOut(context))
        {
            context.Response.Cookies.Delete(SignedOutCookie);
        }
    }

    // Lax, so that the cookie arrives on the way back from an identity provider.
    public static void Remember(HttpContext context, string name, string value, TimeSpan lifetime) => context.Response.Cookies.Append(
        name, value, new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = IsSecure(context.Request), MaxAge = lifetime });

    public static bool IsSecure(HttpRequest request) => request.IsHttps || request.Headers["X-Forwarded-Proto"] == "https";

    /// <summary>What a page must send with each change. Another site can read neither cookie that it is made from.</summary>
    public static string AntiForgeryToken(HttpContext context)
    {
        string? browser = context.Request.Cookies[BrowserCookie];
        if (browser is null)
        {
            browser = RandomNumberGenerator.GetHexString(32);
            Remember(context, BrowserCookie, browser, TimeSpan.FromDays(365));
        }

        return AntiForgeryTokenOf(context, browser);
    }

    public static bool IsFromOurPage(HttpContext context, string? antiForgeryToken)
    {
        if (context.Request.Cookies[BrowserCookie] is not { } browser)
        {
            return false;
        }

        byte[] expected = Encoding.UTF8.GetBytes(AntiForgeryTokenOf(context, browser));
        return CryptographicOperations.FixedTimeEquals(expected, Encoding.UTF8.GetBytes(antiForgeryToken ?? ""));
    }

    /// <summary>Lets the cookie stand for its bearer token: always for a read, and for a change only with the anti-forgery token.</summary>
    public static async Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await AdmitAsync(context);
        }
        catch (Exception failure) when (failure is HttpRequestException or NpgsqlException)
        {
            // The provider or the store is out of reach, which is no reason to sign anyone out.
            await Forwarding.Unavailable(context).ExecuteAsync(context);
            return;
        }

        await next(context);
    }

    public static void ChooseVault(HttpContext context, string vault) =>
        Remember(context, PersonSessions.VaultCookie, vault, TimeSpan.FromDays(365));

    public static bool IsToken(string text) =>
        text.Length is > 0 and <= LongestToken && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_');

    public static string? TokenOf(HttpContext context) => IsSignedOut(context) ? null : context.Request.Cookies[TokenCookie];

    /// <summary>Ends the session in the store too. What its provider gave is left among the request's features.</summary>
    public static async Task EndAsync(HttpContext context)
    {
        if (context.Request.Cookies[TokenCookie] is { } token)
        {
            context.Features.Set(await context.RequestServices.GetRequiredService<SessionStore>().EndAsync(token, CancellationToken.None));
            context.Response.Cookies.Delete(TokenCookie);
        }
    }

    private static async Task AdmitAsync(HttpContext context)
    {
        var request = context.Request;
        if (request.Path.StartsWithSegments("/assets"))
        {
            return;
        }

        if (IsSignedOut(context))
        {
            await EndAsync(context);
        }

        // The console's own forms have the anti-forgery token in a field, and check it themselves.
        bool isOwnForm = !request.Path.StartsWithSegments("/v1");
        if (request.Headers.Authorization.Count > 0 || TokenOf(context) is not { } token || !IsToken(token)
            || !(HttpMethods.IsGet(request.Method) || isOwnForm || IsFromOurPage(context, request.Headers[AntiForgeryHeader])))
        {
            return;
        }

        string? bearer = SessionStore.IsOfProvider(token)
            ? await context.RequestServices.GetRequiredService<ProviderSessions>().BearerAsync(token)
            : token;
        if (bearer is not null)
        {
            request.Headers.Authorization = $"Bearer {bearer}";
        }
    }

    private static string AntiForgeryTokenOf(HttpContext context, string browser) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{browser} {TokenOf(context)}")));
}
