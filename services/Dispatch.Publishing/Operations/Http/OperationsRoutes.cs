using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain;
using Dispatch.Formats.Json;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Custody.Http;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Operations.UseCases;
using Dispatch.Publishing.Planning.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing.Operations.Http;

internal static class OperationsRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var day = routes.MapGroup(DayPath.Template);
        MapCrews(day.MapGroup("/routes/{vehicle}"));

        routes.MapGet("/v1/vaults/{vault}/own-van", (Caller caller, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetOwnVan(caller), cancellation))
            .Described("getOwnVan", "The van that the caller is on today.").AllowAs<GetOwnVan>().NeedsNoVan();

        day.MapGet("/progress", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetProgress(path), cancellation))
            .Described("getProgress", "The day's alerts, and each van's progress and cash. An auditor gets it once the day has ended.")
            .AllowAs<GetProgress>();

        day.MapPut("/emergencies/{site}",
            async (DayPath path, string site, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var emergency = await request.ReadOrderAsync(
                    async () => (await sender.Send(new GetDayNetwork(path), cancellation)).ToMoney(),
                    (root, money) => OperationsBodies.Emergency(root, site, money));
                return await ReplanAsync(new PostEmergency(path, emergency, caller), path, request, sender, cancellation);
            })
            .Described("postEmergency", "An order after publication. Plans the rest of the day again. Safe to repeat.")
            .Reads<EmergencyBody>()
            .AllowAs<PostEmergency>();

        day.MapPost("/incidents",
            async (DayPath path, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var incident = await request.ReadAsync(OperationsBodies.Incident);
                return await ReplanAsync(new ReportIncident(path, incident, caller), path, request, sender, cancellation);
            })
            .Described("reportIncident",
                "A cancelled order, a van out of service or a blocked link. Plans the rest of the day again. Safe to repeat.")
            .Reads<Incident>()
            .AllowAs<ReportIncident>();

        day.MapPut("/vehicles/{vehicle}",
            async (DayPath path, string vehicle, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var van = await request.ReadAsync(OperationsBodies.Van);
                return await ReplanAsync(new AddVan(path, vehicle, van, caller), path, request, sender, cancellation);
            })
            .Described("addVan", "One more van for a published day, or one back in service. Tries what is unserved again. Safe to repeat.")
            .Reads<VanBody>()
            .AllowAs<AddVan>();

        day.MapPost("/overrides",
            async (DayPath path, bool? preview, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var move = await request.ReadAsync(root => OperationsBodies.Move(root, preview is true));
                return await sender.Send(new MoveStop(path, move, preview is true, caller), cancellation);
            })
            .Described("moveStop", "Moves or pins a stop before its van leaves, for approval. A preview only shows the effect.")
            .Reads<Move>()
            .AllowAs<MoveStop>();
    }

    // The outcome is a header, so that a repeat has the same body as the first request.
    private static async Task<PlanView> ReplanAsync(
        IRequest<ReplanOutcome> news, DayPath path, HttpRequest request, ISender sender, CancellationToken cancellation)
    {
        var outcome = await sender.Send(news, cancellation);
        request.HttpContext.Response.Headers["Dispatch-Outcome"] = DomainJson.NameOf(outcome);
        return await sender.Send(new GetPlan(path), cancellation);
    }

    private static void MapCrews(RouteGroupBuilder route)
    {
        route.MapGet("/trips", (DayPath path, string vehicle, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetCrewDay(path, vehicle), cancellation))
            .Described("getCrewDay", "The van's released trips, with the reports that stand and how each trip has changed.")
            .AllowAs<GetCrewDay>();

        route.MapGet("/paths", (
                DayPath path, string vehicle, int? trip, bool? nearby, Caller caller, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetTripPaths(path, vehicle, trip ?? 1, nearby is true, caller), cancellation))
            .Described("getTripPaths", "Each leg's path and its streets by name. A crew gets them only from the trip's release.")
            .AllowAs<GetTripPaths>();

        route.MapPost("/acknowledgement", async (
                DayPath path, string vehicle, int? trip, int? version, HttpRequest request, Caller caller, ISender sender,
                CancellationToken cancellation) =>
            {
                var body = await request.ReadAsync(OperationsBodies.Acknowledgement);
                return await sender.Send(
                    new AcknowledgeRoute(path, vehicle, body.Trip ?? trip ?? 1, body.Version ?? version, body.TripVersion, caller),
                    cancellation);
            })
            .Described("acknowledgeRoute", "The crew has the route. Safe to repeat.").Reads<AcknowledgementBody>(optional: true)
            .AllowAs<AcknowledgeRoute>();

        route.MapReport("/departure", (root, _) => OperationsBodies.Departure(root))
            .Described("reportDeparture", "The van has left. Safe to repeat.").Reads<DepartureBody>()
            .AllowAs<ReportTrip>();
        route.MapReport("/stops/{site}", (root, request) => OperationsBodies.Stop(root, (string)request.RouteValues["site"]!))
            .Described("reportStop", "What happened at a stop. Safe to repeat; another body corrects it.").Reads<StopBody>()
            .AllowAs<ReportTrip>();
        route.MapReport("/return", (root, _) => OperationsBodies.Return(root))
            .Described("reportReturn", "The van is back. Safe to repeat.").Reads<ReturnBody>()
            .AllowAs<ReportTrip>();

        route.MapPut("/crew", async (
                DayPath path, string vehicle, int? trip, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                var members = await http.Request.ReadAsync(OperationsBodies.Crew);
                return await sender.Send(new AssignCrew(path, vehicle, trip ?? 1, members, seen, caller), http.RequestAborted);
            })
            .Described("assignCrew", "Names the crew of a trip, until it reports. People whose name or id it has see that van.")
            .Reads<CrewBody>().TakesIfMatch().AllowAs<AssignCrew>();
    }

    private static RouteHandlerBuilder MapReport(
        this RouteGroupBuilder route, string pattern, Func<JsonField, HttpRequest, CrewReport> read) =>
        route.MapPut(pattern, async (
            DayPath path, string vehicle, int? trip, int? version, HttpRequest request, Caller caller, ISender sender,
            CancellationToken cancellation) =>
        {
            var command = await request.ReadAsync(root =>
            {
                var report = read(root, request);
                var address = OperationsBodies.Address(root);
                bool overwrite = root["overwrite"].Optional?.Flag() ?? true;
                return new ReportTrip(path, vehicle, address.Trip ?? trip ?? 1, address.Version ?? version, report, overwrite, caller)
                {
                    Countersign = report.Kind == ReportKind.Stop ? CustodyBodies.Countersign(root) : null,
                };
            });
            return await sender.Send(command, cancellation);
        });
}
