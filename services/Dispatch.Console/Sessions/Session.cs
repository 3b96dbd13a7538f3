using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Dispatch.WebConsole;

/// <summary>
/// A session is the person's own bearer token, in a cookie that scripts cannot read. The server keeps nothing, so a session outlives a
/// restart, works at any copy of the console, and ends when its token does.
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

    public static bool HasToken(HttpContext context) => TokenOf(context) is not null;

    public static bool IsSignedOut(HttpContext context) => context.Request.Cookies.ContainsKey(SignedOutCookie);

    public static void Start(HttpContext context, string token)
    {
        Remember(context, TokenCookie, token, TimeSpan.FromDays(1));
        if (IsSignedOut(context))
        {
            context.Response.Cookies.Delete(SignedOutCookie);
        }
    }

    public static void End(HttpContext context) => context.Response.Cookies.Delete(TokenCookie);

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
    public static Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (IsSignedOut(context) && request.Cookies.ContainsKey(TokenCookie))
        {
            End(context);
        }

        if (request.Headers.Authorization.Count == 0 && TokenOf(context) is { } token && IsToken(token)
            && (HttpMethods.IsGet(request.Method) || IsFromOurPage(context, request.Headers[AntiForgeryHeader])))
        {
            request.Headers.Authorization = $"Bearer {token}";
        }

        return next(context);
    }

    public static bool IsToken(string text) =>
        text.Length is > 0 and <= LongestToken && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_');

    private static string? TokenOf(HttpContext context) => IsSignedOut(context) ? null : context.Request.Cookies[TokenCookie];

    private static string AntiForgeryTokenOf(HttpContext context, string browser) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{browser} {TokenOf(context)}")));
}
