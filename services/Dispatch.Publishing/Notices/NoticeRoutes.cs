using Dispatch.Api.Operations;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning.State;
using Marten;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing.Notices;

internal static class NoticeRoutes
{
    private const string EventStream = "text/event-stream";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var ofVault = routes.MapGroup("/v1/vaults/{vault}");

        ofVault.MapGet("/notices", (string vault, long? after, HttpContext context, NoticeStream notices) =>
                notices.ServeAsync(context, vault, after, stored => Notice.ForStaff(stored.EventTypeName, stored.Data)))
            .Described("followVault", "Server-sent events of the vault's days. Resumable by Last-Event-ID.")
            .Produces<string>(contentType: EventStream).Allow(Role.Dispatcher, Role.Approver);

        ofVault.MapGet(
            "/vehicles/{vehicle}/notices", (string vault, string vehicle, long? after, HttpContext context, NoticeStream notices) =>
                notices.ServeAsync(context, vault, after, stored => Notice.ForDriver(vehicle, stored.Data)))
            .Described("followVehicle", "Server-sent events for one van's crew. Resumable by Last-Event-ID.")
            .Produces<string>(contentType: EventStream).Allow(Role.Driver);

        ofVault.MapGet("/webhooks", async (string vault, Journal<VaultBook> journal, CancellationToken cancellation) =>
            {
                await using var session = journal.Read();
                var hooks = await session.Query<Webhook>().Where(hook => hook.Vault == vault).OrderBy(hook => hook.Id)
                    .ToListAsync(cancellation);
                return hooks.Select(hook => hook.View()).ToList();
            })
            .Described("listWebhooks", "The vault's webhooks, without their secrets.").Allow(Role.Dispatcher, Role.Admin);

        ofVault.MapPut(
            "/webhooks/{name}", async (string vault, string name, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                string url = await http.Request.ReadAsync(root => root["url"].Text());
                var condition = http.Request.Headers.IfNoneMatch == "*" ? Precondition.NothingYet : seen;
                return await sender.Send(new SetWebhook(vault, name, url, condition, caller), http.RequestAborted);
            })
            .Described("setWebhook", "Sends signed notices to an address that the operator allows.").Reads<WebhookBody>()
            .TakesIfMatch().AllowAs<SetWebhook>();

        ofVault.MapPost("/webhooks/{name}/rotation",
                (string vault, string name, Caller caller, ISender sender, CancellationToken cancellation) =>
                    sender.Send(new RotateWebhookSecret(vault, name, caller), cancellation))
            .Described("rotateWebhookSecret", "Gives a webhook a new secret. The old one signs too for 24 hours.")
            .AllowAs<RotateWebhookSecret>();

        ofVault.MapDelete(
            "/webhooks/{name}", async (string vault, string name, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                await sender.Send(new RemoveWebhook(vault, name, seen, caller), http.RequestAborted);
                return TypedResults.NoContent();
            })
            .Described("removeWebhook", "Stops a webhook. Safe to repeat.").TakesIfMatch().AllowAs<RemoveWebhook>();
    }
}
