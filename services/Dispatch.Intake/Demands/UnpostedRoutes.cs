using Dispatch.Api;
using Dispatch.Formats;
using Dispatch.Platform;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake;

internal static class UnpostedRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet($"{DayPath.Template}/postings", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetPostings(path), cancellation))
            .Described("getPostings", "The cut-off, and which sites have posted and which have not.").Allow(Role.Dispatcher);

        routes.MapGet(
            "/v1/vaults/{vault}/standing-demands", async (string vault, Journal<Calendar> journal, CancellationToken cancellation) =>
            {
                await using var session = journal.Read();
                var standing = (await UnpostedDemands.LoadAsync(session, vault, cancellation)).Standing;
                return standing.Select(one => StandingDemandView.Of(one.Demand, one.Weekdays))
                    .OrderBy(one => one.Site, StringComparer.Ordinal).ToList();
            })
            .Described("listStandingDemands", "The vault's standing demands.").Allow(Role.Dispatcher, Role.Auditor);

        const string OfSite = "/v1/vaults/{vault}/standing-demands/{site}";
        routes.MapPut(
            OfSite, async (string vault, string site, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                var (demand, weekdays) =
                    await request.ReadAsync(root => (ScenarioFile.ReadDemand(root, site), Weekdays(root["weekdays"].Optional)));
                await sender.Send(new SetStandingDemand(vault, site, demand, weekdays, caller), cancellation);
                return StandingDemandView.Of(demand, weekdays);
            })
            .Described("setStandingDemand", "The site's demand on days when it posts none. Safe to repeat.").Reads<StandingDemandBody>()
            .Allow(Role.Branch, Role.Dispatcher);

        routes.MapDelete(OfSite, async (string vault, string site, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new SetStandingDemand(vault, site, null, [], caller), cancellation);
                return TypedResults.NoContent();
            })
            .Described("endStandingDemand", "Ends the site's standing demand. Safe to repeat.").Allow(Role.Branch, Role.Dispatcher);
    }

    private static DayOfWeek[] Weekdays(JsonField? field)
    {
        var named = field?.Items().Select(day => day.Choice<DayOfWeek>()).Distinct().Order().ToArray();
        if (named is [])
        {
            field!.Fault("must name at least one day, or be left out for every day");
        }

        return named ?? Enum.GetValues<DayOfWeek>();
    }
}
