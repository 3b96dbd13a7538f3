using Dispatch.Intake.Demands;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Uploads;

internal static class UploadRoutes
{
    private const string How = " The body is a CSV, XLSX, GeoJSON or JSON file, bare or as a form's file. All or nothing; safe to repeat.";

    public static void Map(IEndpointRouteBuilder routes)
    {
        var imports = routes.MapGroup("/v1/vaults/{vault}/imports");
        imports.MapPost("/sites", async (
                string vault, bool? preview, [FromQuery(Name = Upload.StraightLine)] bool? straightLine, Precondition seen,
                HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller);
                return await sender.Send(new ImportSites(upload, straightLine ?? false), cancellation);
            })
            .Described("importSites", $"Replaces the network's sites.{How}").Reads<Stream>().TakesIfMatch().AllowAs<ImportSites>();

        imports.MapPost("/vehicles", async (
                string vault, bool? preview, Precondition seen, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller);
                return await sender.Send(new ImportVehicles(upload), cancellation);
            })
            .Described("importVehicles", $"Replaces the network's vehicles.{How}").Reads<Stream>().TakesIfMatch().AllowAs<ImportVehicles>();

        imports.MapPost("/demands", async (
                string vault, bool? preview, Precondition seen, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller);
                return await sender.Send(new ImportDemands(upload), cancellation);
            })
            .Described("importDemands", $"Posts or corrects demands, on their own dates or on ?date=.{How}").Reads<Stream>().TakesIfMatch()
            .AllowAs<ImportDemands>();
    }
}
