using System.Text.Json;
using Dispatch.Api.Reasons;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;

namespace Dispatch.WebConsole;

/// <summary>The two steps of making or using a passkey. passkeys.js asks for the options, and posts the form with the answer.</summary>
internal sealed class Passkeys(IPasskeyHandler<Account> handler, UserManager<Account> users, Tickets tickets)
{
    private const string Making = "passkey-making";
    private const string Using = "passkey-using";

    public async Task<IResult> OptionsToMakeAsync(Account account, HttpContext context)
    {
        var owner = new PasskeyUserEntity { Id = account.Id, Name = account.Name, DisplayName = account.Name };
        var made = await handler.MakeCreationOptionsAsync(owner, context);
        return await OfferAsync(Making, made.AttestationState, made.CreationOptionsJson, context);
    }

    /// <returns>The passkey, and the account that its options were made for.</returns>
    public async Task<(PasskeyUserEntity Owner, UserPasskeyInfo Passkey)> ReadMadeAsync(IFormCollection form, HttpContext context)
    {
        var result = await handler.PerformAttestationAsync(new()
        {
            HttpContext = context,
            CredentialJson = form["credential"].ToString(),
            AttestationState = await StateAsync(Making, form, context),
        });
        return result.Succeeded ? (result.UserEntity, result.Passkey) : throw WhyNotAdmitted.BadPasskey().Refused();
    }

    public async Task<IResult> OptionsToUseAsync(HttpContext context)
    {
        var made = await handler.MakeRequestOptionsAsync(null, context);
        return await OfferAsync(Using, made.AssertionState, made.RequestOptionsJson, context);
    }

    /// <summary>It works during a lock-out, so that nobody can keep a crew from its route by guessing at its password.</summary>
    public async Task<Account> CheckAsync(IFormCollection form, HttpContext context)
    {
        var result = await handler.PerformAssertionAsync(new()
        {
            HttpContext = context,
            CredentialJson = form["credential"].ToString(),
            AssertionState = await StateAsync(Using, form, context),
        });
        if (!result.Succeeded)
        {
            throw WhyNotAdmitted.BadPasskey().Refused();
        }

        (await users.AddOrUpdatePasskeyAsync(result.User, result.Passkey)).Require();
        return result.User;
    }

    private async Task<IResult> OfferAsync(string purpose, string? state, string options, HttpContext context) => Results.Json(new
    {
        ticket = await tickets.IssueAsync(purpose, state ?? "", TimeSpan.FromMinutes(5), context.RequestAborted),
        options = JsonElement.Parse(options),
    });

    private async Task<string> StateAsync(string purpose, IFormCollection form, HttpContext context) =>
        await tickets.UseAsync(purpose, form["ticket"].ToString(), context.RequestAborted) ?? throw WhyNotAdmitted.BadPasskey().Refused();
}
