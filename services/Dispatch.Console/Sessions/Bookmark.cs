using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Http;

namespace Dispatch.WebConsole;

/// <summary>The page that someone asked for before signing in. It waits in a cookie, and so outlasts every way of signing in.</summary>
internal static class Bookmark
{
    private const string Cookie = "dispatch-bookmark";
    private const int LongestAddress = 1000;

    /// <summary>The address of the sign-in page, for someone who asked for this one.</summary>
    public static string SignInFor(string path, QueryString query, Role[] roles) =>
        !query.HasValue && roles.All(role => Menu.Of(role)[0].Path == path) ? "/" : $"/?back={Uri.EscapeDataString(path + query)}";

    public static void Keep(HttpContext context, string? address)
    {
        if (address is not null && RolesFor(address).Length > 0)
        {
            Session.Remember(context, Cookie, address, TimeSpan.FromMinutes(30));
        }
    }

    /// <summary>Where this role goes on to: the address if it is one of its pages, else the one that was kept, else its home.</summary>
    public static string Take(HttpContext context, string? address, Role role)
    {
        if (context.Request.Cookies[Cookie] is { } kept)
        {
            context.Response.Cookies.Delete(Cookie);
            address ??= kept;
        }

        return address is not null && RolesFor(address).Contains(role) ? address : Menu.Of(role)[0].Path;
    }

    /// <returns>None, unless the address is exactly a page of this console, with or without a query.</returns>
    public static Role[] RolesFor(string address)
    {
        bool isPlain = address.Length <= LongestAddress && address.All(letter => letter is > ' ' and <= '~');
        return isPlain ? PageRoutes.Roles.GetValueOrDefault(address.Split('?')[0], []) : [];
    }
}
