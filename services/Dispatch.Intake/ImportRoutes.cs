using Dispatch.Platform;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake;

internal static class ImportRoutes
{
    private const string How = " The body is a CSV, XLSX, GeoJSON or JSON file, bare or as a form's file. All or nothing; safe to repeat.";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var imports = routes.MapGroup("/v1/vaults/{vault}/imports");
        imports.MapPost("/sites", async (
                string vault, bool? preview, [FromQuery(Name = Upload.StraightLine)] bool? straightLine,
                HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
                await sender.Send(
                    new ImportSites(await Upload.ReadAsync(request, vault, caller, preview), straightLine ?? false), cancellation))
            .Described("importSites", $"Replaces the network's sites.{How}").Reads<Stream>().Allow(Role.Dispatcher);

        imports.MapPost("/vehicles",
            async (string vault, bool? preview, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
                await sender.Send(new ImportVehicles(await Upload.ReadAsync(request, vault, caller, preview)), cancellation))
            .Described("importVehicles", $"Replaces the network's vehicles.{How}").Reads<Stream>().Allow(Role.Dispatcher);

        imports.MapPost("/demands",
            async (string vault, bool? preview, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
                await sender.Send(new ImportDemands(await Upload.ReadAsync(request, vault, caller, preview)), cancellation))
            .Described("importDemands", $"Posts or corrects demands, on their own dates or on ?date=.{How}").Reads<Stream>()
            .Allow(Role.Dispatcher);
    }
}
