using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Exports;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Uploads;

internal static class UploadRoutes
{
    private const string How = " The body is a CSV, XLSX, GeoJSON or JSON file, bare or as a form's file. All or nothing; safe to repeat.";
    private const string Kept = " With ?keep=true, it removes none. What the file has no column for is kept.";
    private const string Keep = "keep";
    private const string RaisesRisk = "raises-risk";

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/vaults/{vault}/templates/{name}", async (
                string vault, string name, string? format, ISender sender, CancellationToken cancellation) =>
            {
                var file = await sender.Send(new GetTemplate(name, format ?? "csv"), cancellation);
                return TypedResults.File(file.Content, file.ContentType, file.Name);
            })
            .Produces<Stream>(StatusCodes.Status200OK, SheetTemplates.CsvType, SheetTemplates.WorkbookType)
            .Described("getTemplate", "A spreadsheet to fill in and upload, as csv or xlsx.").AllowAs<GetTemplate>();

        var imports = routes.MapGroup("/v1/vaults/{vault}/imports");
        imports.MapPost("/sites", async (
                string vault, bool? preview, [FromQuery(Name = Upload.StraightLine)] bool? straightLine, Precondition seen,
                HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller, Keep);
                return await sender.Send(new ImportSites(upload, straightLine ?? false, KeepsOthers(request)), cancellation);
            })
            .Described("importSites", $"Replaces the network's sites.{Kept}{How}").Reads<Stream>().TakesIfMatch()
            .AllowAs<ImportSites>();

        imports.MapPost("/vehicles", async (
                string vault, bool? preview, Precondition seen, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller, Keep);
                return await sender.Send(new ImportVehicles(upload, KeepsOthers(request)), cancellation);
            })
            .Described("importVehicles", $"Replaces the network's vans.{Kept}{How}").Reads<Stream>().TakesIfMatch()
            .AllowAs<ImportVehicles>();

        imports.MapPost("/criteria/{name}", async (
                string vault, string name, bool? preview, [FromQuery(Name = RaisesRisk)] bool? raisesRisk, double? weight, string? measure,
                double? radius, Precondition seen, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var change = new CriterionChange(name, raisesRisk, weight, MeasureOf(measure), radius);
                var upload = await Upload.ReadAsync(
                    request, vault, preview, seen, caller, RaisesRisk, nameof(weight), nameof(measure), nameof(radius));
                return await sender.Send(new ImportCriterion(upload, change), cancellation);
            })
            .Described("importCriterion", $"Makes a risk criterion of points. A setting that is left out is kept.{How}").Reads<Stream>()
            .TakesIfMatch().AllowAs<ImportCriterion>();

        imports.MapPost("/standing-demands", async (
                string vault, bool? preview, Precondition seen, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller);
                return await sender.Send(new ImportStandingDemands(upload), cancellation);
            })
            .Described("importStandingDemands", $"Sets the standing orders of the sites that it lists.{How}").Reads<Stream>()
            .TakesIfMatch().AllowAs<ImportStandingDemands>();

        imports.MapPost("/demands", async (
                string vault, bool? preview, Precondition seen, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var upload = await Upload.ReadAsync(request, vault, preview, seen, caller);
                return await sender.Send(new ImportDemands(upload), cancellation);
            })
            .Described("importDemands", $"Posts or corrects orders, on their own dates or on ?date=.{How}").Reads<Stream>().TakesIfMatch()
            .AllowAs<ImportDemands>();
    }

    // Not a parameter of the route, where it would change the signatures of generated clients.
    private static bool KeepsOthers(HttpRequest request) => request.Query[Keep].ToString() switch
    {
        "true" => true,
        "" or "false" => false,
        _ => throw new BadInputException(Keep, "must be true or false"),
    };

    private static PointMeasure? MeasureOf(string? measure) => measure switch
    {
        null or "" => null,
        "count" => PointMeasure.Count,
        "nearness" => PointMeasure.Nearness,
        _ => throw new BadInputException(nameof(measure), "must be count or nearness"),
    };
}
