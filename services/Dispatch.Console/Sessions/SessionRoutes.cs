using System.Text;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

internal static class SessionRoutes
{
    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapGet("/", HomeAsync);
        console.MapPost("/sign-in", (
            PageRequest request, Passwords passwords, Passkeys passkeys, SessionStore sessions, OpenIdSignIn flow) =>
            request.AnswerFormAsync<SignInPage>(async form =>
            {
                var context = request.Context;
                if (form.ContainsKey("token") || !flow.AllowsOwnSignIn)
                {
                    // A token copied from a terminal or a header may bring line breaks and its scheme along.
                    string token = string.Concat(form["token"].ToString().Split(null).Where(part => part != "Bearer"));
                    return Session.IsToken(token) ? await EnterAsync(context, sessions, token) : Results.Redirect("/?fault=token");
                }

                if (form["way"] == "passkey-options")
                {
                    return await passkeys.OptionsToUseAsync(context);
                }

                var account = form["way"] == "passkey"
                    ? await passkeys.CheckAsync(form, context)
                    : await passwords.CheckAsync(form["login"].ToString(), form["password"].ToString());
                return await EnterAsync(context, sessions, await sessions.StartAsync(account.Id, null, context.RequestAborted));
            }));
        console.MapGet("/sign-in", () => Results.Redirect("/"));
        console.MapGet("/sign-in/openid", (HttpContext context, OpenIdSignIn flow) => flow.LeaveAsync(context, null));

        console.MapPost("/sign-out", async (PageRequest request, OpenIdSignIn flow, ProviderSessions provider) =>
        {
            var context = request.Context;
            if (!Session.IsSignedOut(context))
            {
                if (!Session.IsFromOurPage(context, (await request.ReadFormAsync())[Session.AntiForgeryField]))
                {
                    return Results.Redirect("/?fault=form");
                }

                await Session.EndAsync(context);
            }

            string? atProvider = context.Features.Get<ProviderTokens>() is { } tokens
                ? await provider.SignOutAddressAsync(tokens, flow.AddressOf(context.Request, "/"))
                : null;
            return Results.Redirect(atProvider ?? "/");
        });

        // What session.js watches.
        console.MapGet("/session", (PageRequest request) => request.Standing);

        console.MapGet("/demo/{role}", async (string role, PageRequest request, SessionStore sessions) =>
            RoleNames.Parse(role) is { } known && request.Settings.DemoTokens.TryGetValue(known, out string? token)
                ? await EnterAsync(request.Context, sessions, token)
                : Results.NotFound());

        console.MapGet("/language/{code}", (string code, string? back, HttpContext context) =>
        {
            Session.Remember(context, Words.Cookie, Words.Of(code).Language, TimeSpan.FromDays(365));
            bool isOurPage = back is ['/', ..] && RedirectHttpResult.IsLocalUrl(back) && Ascii.IsValid(back);
            return Results.LocalRedirect(isOurPage ? back! : "/");
        });
    }

    private static async Task<IResult> HomeAsync(PageRequest request, string? fault, string? back, string? from)
    {
        var context = request.Context;
        if (request.Caller is { } caller && fault is null)
        {
            return Results.Redirect(Bookmark.Take(context, back, caller.Role));
        }

        Bookmark.Keep(context, back);
        if (request.Caller is not null || Session.TokenOf(context) is not { } token)
        {
            return await request.ShowAsync<SignInPage>();
        }

        if (context.PersonSession() is not null)
        {
            return await request.ShowAsync<NoVaultPage>();
        }

        await Session.EndAsync(context);
        string cause = SessionStore.IsSession(token) ? "session" : "token";
        return Results.Redirect($"/?fault={(from == "provider" ? "stranger" : cause)}");
    }

    private static async Task<IResult> EnterAsync(HttpContext context, SessionStore sessions, string token)
    {
        await sessions.BeginInBrowserAsync(context, token);
        return Results.Redirect("/");
    }
}
