using Dispatch.Api.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Trials;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Networks;

internal static class NetworkRoutes
{
    private const string Vault = "/v1/vaults/{vault}";

    // Room for the matrices of the largest network, written out with indentation.
    private const long MostNetworkBytes = 1L << 30;

    // Room for the largest fleet, or every leg of the largest day.
    private const long MostListBytes = 2 << 20;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPut(Vault, async (string vault, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                var (setup, warnings) = await ScenarioFile.ReadNetworkAsync(http.Request.Limited(MostNetworkBytes), http.RequestAborted);
                var summary = await sender.Send(new SetNetwork(new(vault, seen, caller.Origin), setup, caller), http.RequestAborted);
                Precondition.Tag(http.Response, summary.Hash);
                return summary with { InputWarnings = warnings };
            })
            .Described("setNetwork", "Sets the vault's network: a scenario without days.").Reads<NetworkBody>().TakesIfMatch()
            .AllowAs<SetNetwork>();

        routes.MapGet(Vault, async (string vault, HttpContext http, ISender sender) =>
            {
                var network = await sender.Send(new GetNetwork(vault), http.RequestAborted);
                Precondition.Tag(http.Response, network.Version);
                return network;
            })
            .Described("getNetwork", "The network without its matrices, and the vault's clock.").AllowAs<GetNetwork>();

        routes.MapGet($"{Vault}/network", async (string vault, HttpContext http, Caller caller, ISender sender) =>
            {
                var (calendar, setup) = await sender.Send(new GetWholeNetwork(vault, caller), http.RequestAborted);
                Precondition.Tag(http.Response, calendar.Network.Network);

                // The largest network's matrices take hundreds of megabytes, so they are written a row at a time and never held.
                http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
                return TypedResults.Stream(
                    body => Task.Factory.StartNew(
                        () => ScenarioFile.WriteNetwork(body, setup.Network, setup.History),
                        http.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default),
                    "application/json");
            })
            .Described("getWholeNetwork", "The network with its matrices, in the form that setNetwork takes.").Produces<NetworkBody>()
            .AllowAs<GetWholeNetwork>();

        routes.MapPost($"{Vault}/trial", async (string vault, HttpRequest request, ISender sender, CancellationToken cancellation) =>
                await sender.Send(new RunTrial(vault, await request.ReadAsync(RunTrial.Read)), cancellation))
            .Described("runTrial", "Plans a made-up day, and tells what would go badly. It stores nothing, and shows no route.")
            .Reads<TrialBody>(optional: true).AllowAs<RunTrial>();

        routes.MapPatch(Vault, async (string vault, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                var settings = await http.Request.ReadAsync(Settings.Read, MostListBytes);
                var network = await sender.Send(new ChangeSettings(new(vault, seen, caller.Origin), settings), http.RequestAborted);
                Precondition.Tag(http.Response, network.Version);
                return network;
            })
            .Described("changeSettings", "Replaces the vans, rules, policy, criteria's weights or guarded circle, and keeps the rest.")
            .Reads<SettingsBody>().TakesIfMatch().AllowAs<ChangeSettings>();

        routes.MapGet($"{Vault}/streets", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetStreets(vault), cancellation))
            .Described("getStreets", "The streets around the sites; none if the server has no road map.").AllowAs<GetStreets>();

        routes.MapPost($"{Vault}/shapes", async (string vault, HttpRequest request, ISender sender, CancellationToken cancellation) =>
                await sender.Send(new GetShapes(vault, await request.ReadAsync(GetShapes.Read, MostListBytes)), cancellation))
            .Described("getShapes", "The line of each link on the roads. It stores nothing; links stay out of the address and its logs.")
            .Reads<ShapesBody>().AllowAs<GetShapes>();
    }
}
