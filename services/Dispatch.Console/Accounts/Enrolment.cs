using System.Text.Json;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using Dispatch.Formats.Texts;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using NodaTime;
using Npgsql;

namespace Dispatch.WebConsole;

internal sealed record Invitation(string Vault, string Name, string Role, Instant Until);

/// <summary>What a one-time address is for: an invitation, or the first run with its vault and its administrator's name.</summary>
internal sealed record Entrance(string Secret, string? NewVault = null, string? Name = null);

/// <summary>Makes an account for someone who has a one-time address, and has Intake put it on a vault's roster.</summary>
internal sealed class Enrolment(
    NpgsqlDataSource database, UserManager<Account> users, Passkeys passkeys, SessionStore sessions, FirstRun firstRun, InProcessApi api,
    IClock clock)
{
    public static string NameIn(IFormCollection form, string field) =>
        Folding.Tidy(form[field].ToString()) is var name && InputRules.IdFault(name) is null
            ? name
            : throw WhyNotAdmitted.BadName().Refused();

    public async Task<Invitation> InvitationAsync(string secret, CancellationToken cancellation)
    {
        var found = await database.RowsAsync(
            "select vault, name, role, invitation_until from shared.members where invitation = $1", [Secrets.HashOf(secret)],
            row => new Invitation(row.GetString(0), row.GetString(1), row.GetString(2), Instant.FromDateTimeUtc(row.GetDateTime(3))),
            cancellation);
        return found switch
        {
            [var invitation] when clock.GetCurrentInstant() < invitation.Until => invitation,
            [] => throw WhyNotAdmitted.InvitationUsed().Refused(),
            _ => throw WhyNotAdmitted.InvitationExpired().Refused(),
        };
    }

    /// <summary>Answers a form on which someone chooses how they will sign in.</summary>
    public async Task<IResult> EnrolAsync(Entrance entrance, IFormCollection form, HttpContext context)
    {
        var account = new Account { Name = NameIn(form, form["login"] is [{ Length: > 0 }] ? "login" : "name") };
        await FreeNameAsync(account.Name, context.RequestAborted);
        switch (form["way"].ToString())
        {
            case "passkey-options":
                return await passkeys.OptionsToMakeAsync(account, context);
            case "passkey":
                var (owner, passkey) = await passkeys.ReadMadeAsync(form, context);
                account = new Account { Id = owner.Id, Name = account.Name, Passkeys = [StoredPasskey.Of(passkey)] };
                (await users.CreateAsync(account)).Require();
                break;
            default:
                (await users.CreateAsync(account, form["password"].ToString())).Require();
                break;
        }

        return await EnterAsync(entrance, account, await sessions.StartAsync(account.Id, null, context.RequestAborted), context);
    }

    public async Task<IResult> EnterAsync(Entrance entrance, Account account, string session, HttpContext context)
    {
        if (entrance.NewVault is not { } vault)
        {
            return await JoinAsync(entrance.Secret, session, context);
        }

        await firstRun.ClaimAsync(entrance.Secret, account, context.RequestAborted);
        await sessions.BeginInBrowserAsync(context, session);
        return await FoundAsync(vault, entrance.Name!, session, context);
    }

    public async Task<IResult> JoinAsync(string secret, string session, HttpContext context)
    {
        var invitation = await InvitationAsync(secret, context.RequestAborted);
        await PostAsync(invitation.Vault, "acceptance", new { invitation = secret }, session, context);

        // A lost phone's session must not come back to life with its account.
        await sessions.EndOthersAsync(session, context.RequestAborted);
        await sessions.BeginInBrowserAsync(context, session);
        Session.ChooseVault(context, invitation.Vault);
        return Results.Redirect("/");
    }

    public async Task<IResult> FoundAsync(string vault, string name, string session, HttpContext context)
    {
        await PostAsync(vault, "founding", new { name }, session, context);
        Session.ChooseVault(context, vault);
        return Results.Redirect("/setup");
    }

    // An account that no vault knows gives its name up, so that someone who has lost their password can keep theirs.
    private async Task FreeNameAsync(string name, CancellationToken cancellation)
    {
        if (await users.FindByNameAsync(name) is not { } holder)
        {
            return;
        }

        if (await database.ScalarAsync("select exists (select from shared.members where account = $1)", [holder.Id], cancellation) is true)
        {
            throw WhyNotAdmitted.NameTaken().Refused();
        }

        await users.DeleteAsync(holder);
    }

    private async Task PostAsync(string vault, string path, object body, string session, HttpContext context)
    {
        var (status, answer) = await api.PostAsync(context, $"/v1/vaults/{Uri.EscapeDataString(vault)}/{path}", body, session);
        if (status != StatusCodes.Status200OK)
        {
            var problem = answer is [(byte)'{', ..] ? JsonSerializer.Deserialize<Problem>(answer, DomainJson.Options) : null;
            throw (problem?.Reasons?.FirstOrDefault() ?? WhyNotAdmitted.NoAnswer()).Refused();
        }
    }

    private sealed record Problem(Reason[]? Reasons);
}
