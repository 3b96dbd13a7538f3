using Dispatch.Api.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Networks;

/// <summary>The routes that change one part of a network, and keep the rest.</summary>
internal static class PartRoutes
{
    private const string Merged = " A field that is left out is kept, and null resets it. With If-None-Match: *, it only adds.";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var parts = routes.MapGroup("/v1/vaults/{vault}");
        parts.MapPut("/details", async (
                string vault, [FromQuery(Name = Upload.StraightLine)] bool? straightLine, Precondition seen, HttpContext http,
                Caller caller, ISender sender) =>
                await SendAsync(http, sender, new SetDetails(await ReadAsync(http, new(vault, seen, caller.Origin), straightLine))))
            .Described("setVaultDetails", $"Makes the vault, or changes its position, hours, time zone or currency.{Merged}")
            .Reads<VaultDetailsBody>().TakesIfMatch().AllowAs<SetDetails>();

        parts.MapPut("/sites/{site}", async (
                string vault, string site, [FromQuery(Name = Upload.StraightLine)] bool? straightLine, Precondition seen, HttpContext http,
                Caller caller, ISender sender) =>
                await SendAsync(http, sender, new SetSite(site, await ReadAsync(http, new(vault, seen, caller.Origin), straightLine))))
            .Described("setSite", $"Adds, changes or moves a site.{Merged}").Reads<PlaceForm>().TakesIfMatch().AllowAs<SetSite>();

        parts.MapDelete("/sites/{site}", (string vault, string site, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
                SendAsync(http, sender, new RetireSite(new(vault, seen, caller.Origin), site, caller)))
            .Described("retireSite", "Takes a site out, and ends its standing order. Safe to repeat.").TakesIfMatch()
            .AllowAs<RetireSite>();

        parts.MapPut("/vehicles/{vehicle}", async (
                string vault, string vehicle, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
                await SendAsync(http, sender, new SetVehicle(vehicle, await ReadAsync(http, new(vault, seen, caller.Origin), false))))
            .Described("setVehicle", $"Adds or changes a van.{Merged}").Reads<VehicleForm>().TakesIfMatch().AllowAs<SetVehicle>();

        parts.MapDelete("/vehicles/{vehicle}", (
                string vault, string vehicle, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
                SendAsync(http, sender, new RetireVehicle(new(vault, seen, caller.Origin), vehicle)))
            .Described("retireVehicle", "Takes a van out of the fleet. Safe to repeat.").TakesIfMatch().AllowAs<RetireVehicle>();

        parts.MapDelete("/criteria/{name}", (
                string vault, string name, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
                SendAsync(http, sender, new RemoveCriterion(new(vault, seen, caller.Origin), name)))
            .Described("removeCriterion", "Removes a risk criterion. Safe to repeat.").TakesIfMatch().AllowAs<RemoveCriterion>();
    }

    private static async Task<PartRequest> ReadAsync(HttpContext http, NetworkRequest network, bool? straightLine) =>
        new(network, await http.Request.ReadAsync(root => root), http.Request.Headers.IfNoneMatch == "*", straightLine ?? false);

    private static async Task<NetworkView> SendAsync(HttpContext http, ISender sender, IRequest<NetworkView> change)
    {
        var network = await sender.Send(change, http.RequestAborted);
        Precondition.Tag(http.Response, network.Version);
        return network;
    }
}
