using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Platform.Http;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Exports;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing.Reports.Driven;

internal static class ReportRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var vault = routes.MapGroup("/v1/vaults/{vault}");
        vault.MapReport<ServiceReport>(ReportName.Service, "Each order of the days that are over: on time, late, failed or unserved.");
        vault.MapReport<CashReport>(ReportName.Cash, "What was ordered and what changed hands, by site and currency, with references.");
        vault.MapReport<FleetReport>(ReportName.Fleet, "Each van's kilometres, hours, cost and peak cash, as it was driven.");
        vault.MapReport<RiskReport>(ReportName.Risk, "Each day's losses, waivers and broken rules.");

        vault.MapGet("/orders", (string vault, string? reference, ISender sender, CancellationToken cancellation) =>
                sender.Send(new FindOrders(vault, reference ?? ""), cancellation))
            .Described("findOrders", "What became of the orders that have this reference, once their day is closed.")
            .AllowAs<FindOrders>();

        routes.MapGet($"{DayPath.Template}/proofs/{{site}}", (DayPath path, string site, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetProof(path, site), cancellation))
            .Described("getProof", "A site's proof of delivery, once the day has ended.")
            .AllowAs<GetProof>();
    }

    private static void MapReport<TReport>(this RouteGroupBuilder routes, ReportName name, string summary) =>
        routes.MapGet($"/reports/{DomainJson.NameOf(name)}",
            async (string vault, string? from, string? to, string? format, ISender sender, CancellationToken cancellation) =>
            {
                var request = new GetReport(name, new(vault, from, to), string.IsNullOrEmpty(format) ? "json" : format);
                object report = await sender.Send(request, cancellation);
                return request.Format == "json" ? Results.Ok((TReport)report) : FileOf(request, report);
            })
            .Produces<TReport>()
            .Described($"get{name}Report", $"{summary} Also as format=csv or xlsx.")
            .AllowAs<GetReport>();

    private static IResult FileOf(GetReport request, object report)
    {
        string?[] words = [DomainJson.NameOf(request.Name), request.Range.From, request.Range.To];
        string name = $"{string.Join('_', words.Where(word => !string.IsNullOrEmpty(word)))}.{request.Format}";
        var tables = ReportTables.Of(report);
        using var file = new MemoryStream();
        if (request.Format == "csv")
        {
            CsvExport.Write(file, tables[0].Headings, tables[0].Lines);
            return Results.File(file.ToArray(), $"{SheetTemplates.CsvType}; charset=utf-8", name);
        }

        TablesExport.Write(file, tables);
        return Results.File(file.ToArray(), SheetTemplates.WorkbookType, name);
    }
}
