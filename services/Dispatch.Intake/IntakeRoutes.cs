using Dispatch.Api;
using Dispatch.Formats;
using Dispatch.Platform;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake;

internal static class IntakeRoutes
{
    // Room for the matrices of the largest network, written out with indentation.
    private const long MostNetworkBytes = 1L << 30;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPut("/v1/vaults/{vault}",
            async (string vault, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var setup = await ScenarioFile.ReadNetworkAsync(request.Limited(MostNetworkBytes), cancellation);
                return await sender.Send(new SetNetwork(vault, setup, caller.Origin), cancellation);
            })
            .Described("setNetwork", "Sets the vault's network: a scenario without days.").Reads<NetworkBody>().Allow(Role.Dispatcher);

        var day = routes.MapGroup(DayPath.Template);
        day.MapPut("/demands/{site}",
            async (DayPath path, string site, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var demand = await ScenarioFile.ReadDemandAsync(request.Limited(), site, cancellation);
                await sender.Send(new PostDemand(path, demand, caller), cancellation);
                return demand;
            })
            .Described("postDemand", "Posts or corrects a site's demand. Safe to repeat.").Reads<DemandBody>()
            .Allow(Role.Branch, Role.Dispatcher);

        day.MapDelete("/demands/{site}", async (DayPath path, string site, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new WithdrawDemand(path, site, caller), cancellation);
                return TypedResults.NoContent();
            })
            .Described("withdrawDemand", "Withdraws a site's demand. Safe to repeat.").Allow(Role.Branch, Role.Dispatcher);

        day.MapGet("/demands/{site}", (DayPath path, string site, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetDemand(path, site), cancellation))
            .Described("getDemand", "One site's demand.").Allow(Role.Branch, Role.Dispatcher);

        day.MapGet("/demands", (DayPath path, ISender sender, CancellationToken cancellation) =>
            sender.Send(new ListDemands(path), cancellation))
            .Described("listDemands", "The day's demands.").Allow(Role.Dispatcher, Role.Auditor);

        day.MapPost("/close", async (DayPath path, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new CloseDay(path, caller), cancellation);
                return TypedResults.Accepted($"/v1/vaults/{Uri.EscapeDataString(path.Vault)}/days/{path.Date:uuuu-MM-dd}/plan");
            })
            .Described("closeDay", "Closes the day now, and has it planned. Safe to repeat.").Allow(Role.Dispatcher);
    }
}
