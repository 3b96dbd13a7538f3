using Dispatch.Api.People;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.People;

internal static class PeopleRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var ofVault = routes.MapGroup("/v1/vaults/{vault}");

        ofVault.MapPost("/people", async (HttpContext http, Invitations invitations, Caller caller, ISender sender) =>
            {
                var (name, job) = await http.Request.ReadAsync(root => (root["name"].Id(), JobInput.Read(root)));
                return await sender.Send(new InvitePerson(name, job, invitations, caller), http.RequestAborted);
            })
            .Described("invitePerson", "Makes a one-time address for a new person. A namesake's name gets a number.")
            .Reads<PersonBody>().AllowAs<InvitePerson>();

        ofVault.MapGet("/people", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListPeople(vault), cancellation))
            .Described("listPeople", "The vault's people, without those who were removed.").AllowAs<ListPeople>();

        ofVault.MapPut("/people/{id}", async (string id, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
                await sender.Send(new ChangePerson(id, await http.Request.ReadAsync(JobInput.Read), seen, caller), http.RequestAborted))
            .Described("changePerson", "Gives a person another role, or other sites.").Reads<RoleBody>().TakesIfMatch()
            .AllowAs<ChangePerson>();

        ofVault.MapDelete("/people/{id}", async (string id, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new RemovePerson(id, caller), cancellation);
                return TypedResults.NoContent();
            })
            .Described("removePerson", "Ends a person's access at once. Safe to repeat.").AllowAs<RemovePerson>();

        ofVault.MapPost("/people/{id}/invitation",
                (string id, Invitations invitations, Caller caller, ISender sender, CancellationToken cancellation) =>
                    sender.Send(new InviteAgain(id, invitations, caller), cancellation))
            .Described("inviteAgain", "Makes a new one-time address. The person has no access until it is used.").AllowAs<InviteAgain>();

        ofVault.MapPost("/imports/people", async (
                string vault, bool? preview, Precondition seen, HttpContext http, Invitations invitations, Caller caller, ISender sender) =>
            {
                var upload = await Upload.ReadAsync(http.Request, vault, preview, seen, caller);
                return await sender.Send(new ImportPeople(upload, invitations), http.RequestAborted);
            })
            .Described("importPeople", "Invites and changes people from a spreadsheet. Once stored, its items are the new invitations.")
            .Reads<Stream>().TakesIfMatch().AllowAs<ImportPeople>();

        ofVault.MapGet("/crew-members", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListCrewMembers(vault), cancellation))
            .Described("listCrewMembers", "The people who can be put on a van.").AllowAs<ListCrewMembers>();

        ofVault.MapPost("/acceptance", async (string vault, HttpContext http, Newcomers newcomers) =>
            {
                string secret = await http.Request.ReadAsync(root => root["invitation"].Text());
                return await newcomers.JoinAsync(vault, secret, http.PersonSession()!, http.RequestAborted);
            })
            .Described("acceptInvitation", "Takes up an invitation. The console calls it, with a person's session.")
            .Reads<AcceptanceBody>().AllowNewcomers();

        ofVault.MapPost("/founding", async (string vault, HttpContext http, Newcomers newcomers) =>
            {
                string name = await http.Request.ReadAsync(root => root["name"].Id());
                return await newcomers.FoundAsync(vault, name, http.PersonSession()!, http.RequestAborted);
            })
            .Described("foundVault", "Makes an administrator the first person of a new vault. The console calls it, with their session.")
            .Reads<FoundingBody>().AllowNewcomers();
    }
}
