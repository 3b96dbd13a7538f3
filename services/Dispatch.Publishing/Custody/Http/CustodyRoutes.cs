using Dispatch.Api.Custody;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing.Custody.Http;

internal static class CustodyRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var day = routes.MapGroup(DayPath.Template);
        MapTeller(day);
        MapBranch(day);
        MapVault(routes.MapGroup("/v1/vaults/{vault}"));

        day.MapPut("/routes/{vehicle}/sheet", async (
                DayPath path, string vehicle, int? trip, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var sheet = await request.ReadAsync(CustodyBodies.PaperSheet);
                return await sender.Send(new KeyInSheet(path, vehicle, sheet.Trip ?? trip ?? 1, sheet.Reports, caller), cancellation);
            })
            .Described("keyInSheet", "A crew's reports from its route sheet, marked as such. Safe to repeat.").Reads<PaperSheetBody>()
            .AllowAs<KeyInSheet>();
    }

    private static void MapTeller(RouteGroupBuilder day)
    {
        day.MapGet("/packing", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetTellerDay(path), cancellation))
            .Described("getTellerDay", "What to pick and pack, and what to load on each released van. It has no order of stops or time.")
            .AllowAs<GetTellerDay>();

        day.MapPut("/packing/{site}",
                async (DayPath path, string site, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
                    await sender.Send(new PackBags(path, site, await request.ReadAsync(CustodyBodies.Packing), caller), cancellation))
            .Described("packBags", "A site's bags with their seals. Safe to repeat; another body corrects it.").Reads<PackingBody>()
            .AllowAs<PackBags>();

        day.MapPut("/routes/{vehicle}/loading", async (
                DayPath path, string vehicle, int? trip, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var body = await request.ReadAsync(root => CustodyBodies.Loading(root, trip));
                return await sender.Send(new LoadVan(path, vehicle, body, caller), cancellation);
            })
            .Described("loadVan", "The seals that the vault handed to the crew, from the trip's release.").Reads<LoadingBody>()
            .AllowAs<LoadVan>();

        day.MapPut("/routes/{vehicle}/count", async (
                DayPath path, string vehicle, int? trip, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var body = await request.ReadAsync(root => CustodyBodies.Count(root, trip));
                return await sender.Send(new CountReturn(path, vehicle, body, caller), cancellation);
            })
            .Described("countReturn", "What the vault got back from a trip. Safe to repeat; another body corrects it.").Reads<CountBody>()
            .AllowAs<CountReturn>();
    }

    private static void MapBranch(RouteGroupBuilder day)
    {
        day.MapGet("/receipts/{site}", (DayPath path, string site, Caller caller, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetReceipts(path, site, caller), cancellation))
            .Described("getReceipts", "For each visit, the crew and seals to expect, and what the crew and the branch have said.")
            .AllowAs<GetReceipts>();

        day.MapPut("/receipts/{site}", async (
                DayPath path, string site, int? visit, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var body = await request.ReadAsync(root => CustodyBodies.Receipt(root, visit));
                return await sender.Send(new ConfirmVisit(path, site, body, caller), cancellation);
            })
            .Described("confirmVisit", "What the branch got and handed over. Safe to repeat; another body corrects it.")
            .Reads<ReceiptBody>()
            .AllowAs<ConfirmVisit>();

        day.MapPost("/receipts/{site}/code", (DayPath path, string site, Caller caller, ISender sender, CancellationToken cancellation) =>
                sender.Send(new IssueCode(path, site, caller), cancellation))
            .Described("issueReceiptCode", "A one-time code, by which the branch agrees to the figures on the crew's phone.")
            .AllowAs<IssueCode>();
    }

    private static void MapVault(RouteGroupBuilder ofVault)
    {
        ofVault.MapGet("/discrepancies",
                (string vault, string? from, string? to, bool? open, Caller caller, ISender sender, CancellationToken cancellation) =>
                    sender.Send(new ListDiscrepancies(new(vault, from, to), open, caller), cancellation))
            .Described("listDiscrepancies", "The cases of these days, the earliest first.")
            .AllowAs<ListDiscrepancies>();

        ofVault.MapPost("/discrepancies/{id}/resolution",
            async (string vault, string id, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var body = await request.ReadAsync(CustodyBodies.Resolution);
                return await sender.Send(new ResolveDiscrepancy(vault, id, body, caller), cancellation);
            })
            .Described("resolveDiscrepancy", "Resolves a case. Nobody who took part in the handover may.").Reads<ResolutionBody>()
            .AllowAs<ResolveDiscrepancy>();

        ofVault.MapGet("/labels", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetLabelSettings(vault), cancellation))
            .Described("getLabelSettings", "The GS1 prefix of the vault's labels, if it has one.")
            .AllowAs<GetLabelSettings>();

        ofVault.MapPut("/labels",
                async (string vault, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
                    await sender.Send(new SetLabelSettings(vault, await request.ReadAsync(CustodyBodies.Labels), caller), cancellation))
            .Described("setLabelSettings", "With a GS1 prefix, each bag packed from now on gets an SSCC.").Reads<LabelSettings>()
            .AllowAs<SetLabelSettings>();
    }
}
