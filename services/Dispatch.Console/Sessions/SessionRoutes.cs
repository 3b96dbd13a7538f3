using System.Text;
using Dispatch.Platform;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

internal static class SessionRoutes
{
    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapGet("/", async (Visit visit, string? fault, string? back) =>
        {
            if (visit.Caller is { } caller && fault is null)
            {
                return Results.Redirect(Bookmark.Take(visit.Context, back, caller.Role));
            }

            Bookmark.Keep(visit.Context, back);
            if (visit.Caller is null && Session.HasToken(visit.Context))
            {
                Session.End(visit.Context);
                return Results.Redirect("/?fault=token");
            }

            return await visit.ShowAsync<SignInPage>();
        });

        console.MapPost("/sign-in", (Visit visit) => WithFormAsync(visit.Context, form =>
        {
            // A token copied from a terminal or a header may bring line breaks and its scheme along.
            string token = string.Concat(form["token"].ToString().Split(null).Where(part => part != "Bearer"));
            return Session.IsToken(token) ? Enter(visit.Context, token) : Results.Redirect("/?fault=token");
        }));

        console.MapPost("/sign-out", async (Visit visit) =>
            Session.IsSignedOut(visit.Context) ? Results.Redirect("/") : await WithFormAsync(visit.Context, _ => Leave(visit.Context)));

        console.MapGet("/demo/{role}", (string role, Visit visit) =>
            RoleNames.Parse(role) is { } known && visit.Settings.DemoTokens.TryGetValue(known, out string? token)
                ? Enter(visit.Context, token)
                : Results.NotFound());

        console.MapGet("/language/{code}", (string code, string? back, HttpContext context) =>
        {
            Session.Remember(context, Words.Cookie, Words.Of(code).Language, TimeSpan.FromDays(365));
            bool isOurPage = back is ['/', ..] && RedirectHttpResult.IsLocalUrl(back) && Ascii.IsValid(back);
            return Results.LocalRedirect(isOurPage ? back! : "/");
        });
    }

    public static IResult Enter(HttpContext context, string token)
    {
        Session.Start(context, token);
        return Results.Redirect("/");
    }

    private static IResult Leave(HttpContext context)
    {
        Session.End(context);
        return Results.Redirect("/");
    }

    private static async Task<IResult> WithFormAsync(HttpContext context, Func<IFormCollection, IResult> handle)
    {
        context.Request.Limited();
        var form = context.Request.HasFormContentType ? await context.Request.ReadFormAsync(context.RequestAborted) : FormCollection.Empty;
        return Session.IsFromOurPage(context, form[Session.AntiForgeryField]) ? handle(form) : Results.Redirect("/?fault=form");
    }
}
