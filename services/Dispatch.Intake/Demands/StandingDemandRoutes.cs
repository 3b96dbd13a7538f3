using Dispatch.Api;
using Dispatch.Formats;
using Dispatch.Platform;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake;

internal static class StandingDemandRoutes
{
    private const string All = "/v1/vaults/{vault}/standing-demands";
    private const string OfSite = All + "/{site}";

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(All, (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListStandingDemands(vault), cancellation))
            .Described("listStandingDemands", "The vault's standing demands.").AllowAs<ListStandingDemands>();

        routes.MapPut(OfSite, async (string vault, string site, HttpRequest request, Caller caller, ISender sender) =>
            {
                var set = await request.ReadAsync(root =>
                    new SetStandingDemand(vault, ScenarioFile.ReadDemand(root, site), ReadWeekdays(root["weekdays"].Optional), caller));
                await sender.Send(set, request.HttpContext.RequestAborted);
                return StandingDemandView.Of(set.Demand, set.Weekdays);
            })
            .Described("setStandingDemand", "The site's demand on days when it posts none. Safe to repeat.").Reads<StandingDemandBody>()
            .AllowAs<SetStandingDemand>();

        routes.MapDelete(OfSite, async (string vault, string site, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new EndStandingDemand(vault, site, caller), cancellation);
                return TypedResults.NoContent();
            })
            .Described("endStandingDemand", "Ends the site's standing demand. Safe to repeat.").AllowAs<EndStandingDemand>();
    }

    private static DayOfWeek[] ReadWeekdays(JsonField? field)
    {
        if (field is null)
        {
            return Enum.GetValues<DayOfWeek>();
        }

        DayOfWeek[] named = [.. field.Items().Select(day => day.Choice<DayOfWeek>()).Distinct().Order()];
        if (named.Length == 0)
        {
            field.Fault("must name at least one day, or be left out for every day");
        }

        return named;
    }
}
