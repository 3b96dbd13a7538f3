using Dispatch.Api.Demands;
using Dispatch.Formats.Json;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Demands;

internal static class StandingDemandRoutes
{
    private const string All = "/v1/vaults/{vault}/standing-demands";
    private const string OfSite = All + "/{site}";

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(All, (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListStandingDemands(vault), cancellation))
            .Described("listStandingDemands", "The vault's standing orders.").AllowAs<ListStandingDemands>();

        routes.MapGet(OfSite, async (string vault, string site, HttpContext http, ISender sender) =>
            {
                var standing = await sender.Send(new GetStandingDemand(vault, site), http.RequestAborted);
                Precondition.Tag(http.Response, StandingDemandRules.VersionOf(standing.Demand, standing.Weekdays));
                return StandingDemandRules.ViewOf(standing.Demand, standing.Weekdays);
            })
            .Described("getStandingDemand", "One site's standing order.").AllowAs<GetStandingDemand>();

        routes.MapPut(OfSite,
            async (string vault, string site, Precondition seen, HttpContext http, Caller caller, CurrentNetwork network, ISender sender) =>
            {
                var set = await http.Request.ReadOrderAsync(
                    () => network.MoneyAsync(vault, http.RequestAborted),
                    (root, money) => new SetStandingDemand(
                        vault, ScenarioFile.ReadDemand(root, site, money), ReadWeekdays(root["weekdays"].Optional), seen, caller));
                await sender.Send(set, http.RequestAborted);
                Precondition.Tag(http.Response, StandingDemandRules.VersionOf(set.Demand, set.Weekdays));
                return StandingDemandRules.ViewOf(set.Demand, set.Weekdays);
            })
            .Described("setStandingDemand", "The site's order on days when it posts none. Safe to repeat.").Reads<StandingDemandBody>()
            .TakesIfMatch().AllowAs<SetStandingDemand>();

        routes.MapDelete(OfSite, async (string vault, string site, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                await sender.Send(new EndStandingDemand(vault, site, seen, caller), http.RequestAborted);
                Precondition.Tag(http.Response, StandingDemandView.NoVersion);
                return TypedResults.NoContent();
            })
            .Described("endStandingDemand", "Ends the site's standing order. Safe to repeat.").TakesIfMatch().AllowAs<EndStandingDemand>();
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
