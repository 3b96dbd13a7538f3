using Dispatch.Api.People;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Approvals;

internal static class ApprovalRoutes
{
    private const int LongestReason = 500;

    public static void Map(IEndpointRouteBuilder routes)
    {
        var ofVault = routes.MapGroup("/v1/vaults/{vault}");

        ofVault.MapPut("/safeguards", async (HttpContext http, Caller caller, ISender sender) =>
            {
                var wanted = await http.Request.ReadAsync(root =>
                    new Safeguards(root["limits"].Optional?.Flag() ?? false, root["people"].Optional?.Flag() ?? false));
                return await sender.Send(new SetSafeguards(wanted, caller), http.RequestAborted);
            })
            .Described("setSafeguards", "Sets what the vault requires an approver for. Switching one off waits for an approver.")
            .Reads<Safeguards>().AllowAs<SetSafeguards>();

        ofVault.MapGet("/approvals", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetOversight(vault), cancellation))
            .Described("getApprovals", "The safeguards, the changes that wait for an approver, and who was let in this week.")
            .AllowAs<GetOversight>();

        ofVault.MapPost("/approvals/{id}/approval", async (string id, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new ApproveRequest(id, caller), cancellation);
                return TypedResults.NoContent();
            })
            .Described("approveRequest", "Lets a waiting change take effect.").AllowAs<ApproveRequest>();

        ofVault.MapPost("/approvals/{id}/rejection", async (string id, HttpContext http, Caller caller, ISender sender) =>
            {
                string reason = await http.Request.ReadAsync(root => root["reason"].FreeText(LongestReason));
                await sender.Send(new RejectRequest(id, reason, caller), http.RequestAborted);
                return TypedResults.NoContent();
            })
            .Described("rejectRequest", "Drops a waiting change, or removes a waiting person.").Reads<RejectionBody>()
            .AllowAs<RejectRequest>();
    }
}
