using Dispatch.Api;
using Dispatch.Formats;
using Dispatch.Platform;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake;

/// <summary>The network as each role may see it, and the settings that change without a new network.</summary>
internal static class ViewRoutes
{
    // Room for the largest fleet, or every leg of the largest day.
    private const long MostBytes = 2 << 20;

    public static void Map(IEndpointRouteBuilder routes)
    {
        Role[] office = [Role.Dispatcher, Role.Approver, Role.Auditor];
        routes.MapGet("/v1/vaults/{vault}", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetNetwork(vault), cancellation))
            .Described("getNetwork", "The network without its matrices, and the vault's clock.").Allow(office);

        routes.MapPatch("/v1/vaults/{vault}", async (
                string vault, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(
                    new ChangeSettings(vault, await request.ReadAsync(Settings.Read, MostBytes), caller.Origin), cancellation);
                return await sender.Send(new GetNetwork(vault), cancellation);
            })
            .Described("changeSettings", "Replaces the vehicles, rules, policy or criteria's weights, and keeps the rest.")
            .Reads<SettingsBody>().Allow(Role.Dispatcher);

        var one = routes.MapGroup("/v1/vaults/{vault}");
        one.MapGet("/sites/{site}", (string vault, string site, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetSite(vault, site), cancellation))
            .Described("getSite", "A site's next cut-off, and its demands of the last two weeks and onward.")
            .Allow(Role.Branch, Role.Dispatcher);

        one.MapGet("/vehicles/{vehicle}/shift", async (string vault, ISender sender, CancellationToken cancellation) =>
                (await sender.Send(new GetNetwork(vault), cancellation)).Clock)
            .Described("getShift", "Which day it is at the vault, and when that day ends.").Allow(Role.Driver, Role.Dispatcher);

        one.MapGet("/streets", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetStreets(vault), cancellation))
            .Described("getStreets", "The streets around the sites; none if the server has no road map.").Allow(office);

        one.MapPost("/shapes", async (string vault, HttpRequest request, ISender sender, CancellationToken cancellation) =>
                await sender.Send(new GetShapes(vault, await request.ReadAsync(GetShapes.Read, MostBytes)), cancellation))
            .Described("getShapes", "The line of each link on the roads. It stores nothing; links stay out of the address and its logs.")
            .Reads<ShapesBody>().Allow(office);
    }
}
