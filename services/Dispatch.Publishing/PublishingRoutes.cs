using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Custody.Http;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Operations.Http;
using Dispatch.Publishing.Operations.UseCases;
using Dispatch.Publishing.Planning.UseCases;
using Dispatch.Publishing.Reports;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing;

internal static class PublishingRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        OperationsRoutes.Map(routes);
        CustodyRoutes.Map(routes);
        NoticeRoutes.Map(routes);
        ClosureRoutes.Map(routes);
        var day = routes.MapGroup(DayPath.Template);
        day.MapGet("/plan", (DayPath path, string? include, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetPlan(path, include), cancellation))
            .Described("getPlan", "The day's status and, once there is one, its plan.")
            .AllowAs<GetPlan>();

        day.MapGet("/export", async (DayPath path, string? format, ISender sender, CancellationToken cancellation) =>
            {
                var file = await sender.Send(new ExportRoutes(path, format ?? "geojson"), cancellation);
                return TypedResults.File(file.Content, file.ContentType, file.Name);
            })
            .Produces<Stream>(StatusCodes.Status200OK, ExportRoutes.GeoJsonType, ExportRoutes.GpxType)
            .Described("exportRoutes", "The day's routes as GeoJSON or GPX, each leg on its own path, with no amounts.")
            .AllowAs<ExportRoutes>();

        day.MapVerdict("/approval", needsReason: false, (path, body, caller) => new ApprovePlan(path, body.Version, body.Reason, caller))
            .Described("approvePlan", "Accepts the plan's waivers, and publishes it.").Reads<Verdict>(optional: true)
            .AllowAs<ApprovePlan>();

        day.MapVerdict("/rejection", needsReason: true, (path, body, caller) => new RejectPlan(path, body.Version, body.Reason!, caller))
            .Described("rejectPlan", "Refuses the plan's waivers. The day opens for changes.").Reads<Verdict>()
            .AllowAs<RejectPlan>();

        day.MapVerdict("/replan", needsReason: true, (path, body, caller) => new ReplanDay(path, body.Version, body.Reason!, caller))
            .Described("replanDay", "Plans an unpublished day again, under a new commitment.").Reads<Verdict>()
            .AllowAs<ReplanDay>();

        day.MapVerdict("/cancellation", needsReason: true, (path, body, caller) => new CancelDay(path, body.Version, body.Reason!, caller))
            .Described("cancelDay", "Gives up a closed day, or the rest of a published one.").Reads<Verdict>()
            .AllowAs<CancelDay>();

        day.MapVerdict("/reopening", needsReason: true, (path, body, caller) => new ReopenDay(path, body.Version, body.Reason!, caller))
            .Described("reopenDay", "Reopens a closed day and the days that it skipped. Published routes stand until an approver agrees.")
            .Reads<Verdict>()
            .AllowAs<ReopenDay>();

        day.MapGet("/network", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetDayNetwork(path), cancellation))
            .Described("getDayNetwork", "A closed day's vault, sites and vans, as they were when it closed.")
            .AllowAs<GetDayNetwork>();

        day.MapGet("/routes/{vehicle}",
            async (DayPath path, string vehicle, int? trip, int? version, HttpContext context, Caller caller, ISender sender) =>
                RouteTag.Answer(
                    context, await sender.Send(new GetRoute(path, vehicle, trip ?? 1, version, caller), context.RequestAborted)))
            .Produces<RouteSheet>().Produces(StatusCodes.Status304NotModified)
            .Described("getRoute", "One route. A crew gets it only from its release time.")
            .AllowAs<GetRoute>();

        day.MapGet("/arrivals/{site}", (DayPath path, string site, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetArrival(path, site), cancellation))
            .Described("getArrival", "A site's visits: the two hours in which to expect each, and what became of it.")
            .AllowAs<GetArrival>();
    }

    /// <summary>A decision on a day, answered with the day as it then stands.</summary>
    private static RouteHandlerBuilder MapVerdict(
        this RouteGroupBuilder day, string pattern, bool needsReason, Func<DayPath, Verdict, Caller, IRequest> command) =>
        day.MapPost(pattern, async (
            DayPath path, int? version, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
        {
            var body = await request.ReadAsync(root => Verdict.Read(root, needsReason));
            await sender.Send((object)command(path, body with { Version = body.Version ?? version }, caller), cancellation);
            return await sender.Send(new GetPlan(path), cancellation);
        });
}
