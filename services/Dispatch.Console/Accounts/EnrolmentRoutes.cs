using Dispatch.Api.Reasons;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

/// <summary>The one-time addresses. Opening one changes nothing, so a mail program's preview does not use it up.</summary>
internal static class EnrolmentRoutes
{
    private const string Join = "/join/{secret}";
    private const string First = "/first-run/{secret}";

    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapGet(Join, (PageRequest request) => request.ShowAsync<JoinPage>());
        console.MapPost(Join, (string secret, PageRequest request, Enrolment enrolment, OpenIdSignIn provider) =>
            request.AnswerFormAsync<JoinPage>(async form =>
            {
                var context = request.Context;
                var invitation = await enrolment.InvitationAsync(secret, context.RequestAborted);
                if (IsSomeoneElse(request, invitation))
                {
                    throw WhyNotAdmitted.InvitationOfAnother(invitation.Name).Refused();
                }

                return form["way"] == "signed-in" && context.PersonSession() is { } session
                    ? await enrolment.JoinAsync(secret, session.Token, context)
                    : await EnrolAsync(new(secret), form, context, enrolment, provider);
            }));

        console.MapGet(First, (PageRequest request) => request.ShowAsync<FirstRunPage>());
        console.MapPost(First, (string secret, PageRequest request, FirstRun firstRun, Enrolment enrolment, OpenIdSignIn provider) =>
            request.AnswerFormAsync<FirstRunPage>(async form =>
            {
                await firstRun.RequireOpenAsync(secret, request.Context.RequestAborted);
                var entrance = new Entrance(secret, Enrolment.NameIn(form, "vault"), Enrolment.NameIn(form, "name"));
                return await EnrolAsync(entrance, form, request.Context, enrolment, provider);
            }));
    }

    /// <summary>The browser is signed in as somebody of that vault. An operator with a token may still make themself its admin.</summary>
    public static bool IsSomeoneElse(PageRequest request, Invitation invitation) =>
        request.Context.PersonSession()?.At(invitation.Vault) is not null
        || (request.Caller is { } caller && caller.Vault == invitation.Vault && invitation.Role != Role.Admin.Name());

    private static async Task<IResult> EnrolAsync(
        Entrance entrance, IFormCollection form, HttpContext context, Enrolment enrolment, OpenIdSignIn provider) =>
        form["way"] == "provider" || !provider.AllowsOwnSignIn
            ? await provider.LeaveAsync(context, entrance)
            : await enrolment.EnrolAsync(entrance, form, context);
}
