using Dispatch.Api.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Fleet;

internal static class DayFleetRoutes
{
    private const string Fleet = DayPath.Template + "/fleet";

    // Room for the largest fleet.
    private const long MostBytes = 2 << 20;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(Fleet, async (DayPath path, HttpContext http, ISender sender) =>
                Tagged(http, await sender.Send(new GetDayFleet(path), http.RequestAborted)))
            .Described("getDayFleet", "The vans that are out on this date, or work other hours.").AllowAs<GetDayFleet>();

        routes.MapPut(Fleet,
            async (DayPath path, Precondition seen, HttpContext http, Caller caller, CurrentNetwork current, ISender sender) =>
            {
                var (_, network) = await current.OfAsync(path.Vault, http.RequestAborted);
                var vehicles = await http.Request.ReadAsync(root => VehicleDayReader.Read(root["vehicles"], network.Vehicles), MostBytes);
                return Tagged(http, await sender.Send(new SetDayFleet(path, vehicles, seen, caller), http.RequestAborted));
            })
            .Described("setDayFleet", "Replaces the list of vans that are out on this date, or work other hours. Until the day closes.")
            .Reads<DayFleetBody>().TakesIfMatch().AllowAs<SetDayFleet>();
    }

    private static DayFleetView Tagged(HttpContext http, DayFleetView fleet)
    {
        Precondition.Tag(http.Response, fleet.Version);
        return fleet;
    }
}
