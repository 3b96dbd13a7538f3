using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Maps;

internal static class StreetMapRoutes
{
    private const string Path = "/v1/vaults/{vault}/map";

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPut(Path, async (string vault, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                bool waits = !http.Request.Headers["Prefer"].ToString().Contains("respond-async", StringComparison.OrdinalIgnoreCase);
                var extract = await ExtractAsync(http.Request);
                var map = await sender.Send(new SetMap(new(vault, seen, caller.Origin), extract, waits), http.RequestAborted);
                http.Response.StatusCode = map.State == MapState.Measuring ? StatusCodes.Status202Accepted : StatusCodes.Status200OK;
                return map;
            })
            .Described("setMap", "Takes travel, paths and criteria from an .osm.pbf. With 202, they follow in the background.")
            .Reads<Stream>().Produces<MapView>().Produces<MapView>(StatusCodes.Status202Accepted)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge).TakesIfMatch().AllowAs<SetMap>();

        routes.MapGet(Path, (string vault, ISender sender, CancellationToken cancellation) => sender.Send(new GetMap(vault), cancellation))
            .Described("getMap", "The map in use, and how far a new one has been measured.").AllowAs<GetMap>();

        routes.MapDelete(Path, (string vault, Precondition seen, Caller caller, ISender sender, CancellationToken cancellation) =>
                sender.Send(new RemoveMap(new(vault, seen, caller.Origin)), cancellation))
            .Described("removeMap", "Stops a measuring. If none is under way, takes the map away.").TakesIfMatch().AllowAs<RemoveMap>();
    }

    private static async Task<ArraySegment<byte>> ExtractAsync(HttpRequest request)
    {
        using var bytes = new MemoryStream();
        try
        {
            await request.Limited(MapView.MostBytes).CopyToAsync(bytes, request.HttpContext.RequestAborted);
        }
        catch (BadHttpRequestException refused) when (refused.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw new RefusedException(Refusal.TooLarge(WhyRefused.MapTooLarge((int)(MapView.MostBytes / 1_000_000))));
        }

        return new(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
