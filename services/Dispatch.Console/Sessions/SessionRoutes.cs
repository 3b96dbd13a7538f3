using System.Text;
using Dispatch.Platform.Http;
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
        console.MapGet("/", async (PageRequest request, string? fault, string? back) =>
        {
            if (request.Caller is { } caller && fault is null)
            {
                return Results.Redirect(Bookmark.Take(request.Context, back, caller.Role));
            }

            Bookmark.Keep(request.Context, back);
            if (request.Caller is null && Session.HasToken(request.Context))
            {
                Session.End(request.Context);
                return Results.Redirect("/?fault=token");
            }

            return await request.ShowAsync<SignInPage>();
        });

        console.MapPost("/sign-in", (PageRequest request) => WithFormAsync(request.Context, form =>
        {
            // A token copied from a terminal or a header may bring line breaks and its scheme along.
            string token = string.Concat(form["token"].ToString().Split(null).Where(part => part != "Bearer"));
            return Session.IsToken(token) ? Enter(request.Context, token) : Results.Redirect("/?fault=token");
        }));

        console.MapPost("/sign-out", async (PageRequest request) =>
            Session.IsSignedOut(request.Context)
                ? Results.Redirect("/")
                : await WithFormAsync(request.Context, _ => Leave(request.Context)));

        console.MapGet("/demo/{role}", (string role, PageRequest request) =>
            RoleNames.Parse(role) is { } known && request.Settings.DemoTokens.TryGetValue(known, out string? token)
                ? Enter(request.Context, token)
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
