using Dispatch.Api.Reasons;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

/// <summary>What a person does with their own sign-in.</summary>
internal static class AccountRoutes
{
    // Whoever finds a desk unattended must not be able to add a way in of their own.
    private static readonly TimeSpan FreshSignIn = TimeSpan.FromMinutes(15);

    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapPost("/account", (
            PageRequest request, UserManager<Account> users, Passwords passwords, Passkeys passkeys, SessionStore sessions) =>
            WithSessionAsync(request, async (session, form) =>
            {
                if (DateTime.UtcNow - session.StartedAt > FreshSignIn
                    || await users.FindByIdAsync(session.Account) is not { ProviderLogin: null } account)
                {
                    throw WhyNotAdmitted.SignInAgain().Refused();
                }

                switch (form["way"].ToString())
                {
                    case "passkey-options":
                        return await passkeys.OptionsToMakeAsync(account, request.Context);
                    case "passkey":
                        var (owner, passkey) = await passkeys.ReadMadeAsync(form, request.Context);
                        Require(owner.Id == account.Id, WhyNotAdmitted.BadPasskey());
                        (await users.AddOrUpdatePasskeyAsync(account, passkey)).Require();
                        return Results.Redirect("/account?done=passkey");
                    case "removal":
                        account.Passkeys.RemoveAll(key => Convert.ToHexString(key.Id) == form["passkey"]);
                        Require(account.Passkeys.Count > 0 || account.PasswordHash is not null, WhyNotAdmitted.LastWayIn());
                        (await users.UpdateAsync(account)).Require();
                        break;
                    default:
                        await passwords.SetAsync(account, form["password"].ToString());
                        break;
                }

                await sessions.EndOthersAsync(session.Token, request.Context.RequestAborted);
                return Results.Redirect("/account?done=others-signed-out");
            }));

        // Where the language's link leads from a form that was shown again.
        console.MapGet("/account/{form}", () => Results.Redirect("/account"));
        console.MapPost("/account/vault", (PageRequest request) => WithSessionAsync(request, (_, form) =>
        {
            Session.ChooseVault(request.Context, form["vault"].ToString());
            return Task.FromResult(Results.Redirect("/"));
        }));

        console.MapPost("/account/new-vault", (PageRequest request, Enrolment enrolment) => WithSessionAsync(request, (session, form) =>
        {
            string name = request.Caller?.Subject ?? Enrolment.NameIn(form, "name");
            return enrolment.FoundAsync(Enrolment.NameIn(form, "vault"), name, session.Token, request.Context);
        }));
    }

    private static async Task<IResult> WithSessionAsync(PageRequest request, Func<PersonSession, IFormCollection, Task<IResult>> handle) =>
        (request.Context.PersonSession(), request.Caller) switch
        {
            (null, _) => Results.Redirect("/"),
            ({ } session, null) => await request.AnswerFormAsync<NoVaultPage>(form => handle(session, form)),
            ({ } session, _) => await request.AnswerFormAsync<AccountPage>(form => handle(session, form)),
        };

    private static void Require(bool holds, Domain.Reasons.Reason otherwise)
    {
        if (!holds)
        {
            throw otherwise.Refused();
        }
    }
}
