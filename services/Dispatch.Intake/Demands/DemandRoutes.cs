using Dispatch.Api.Demands;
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

internal static class DemandRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var day = routes.MapGroup(DayPath.Template);
        day.MapPut("/demands/{site}",
            async (DayPath path, string site, Precondition seen, HttpContext http, Caller caller, CurrentNetwork network, ISender sender) =>
            {
                var demand = await http.Request.ReadOrderAsync(
                    () => network.MoneyAsync(path.Vault, http.RequestAborted), (root, money) => ScenarioFile.ReadDemand(root, site, money));
                string? version = await sender.Send(new PostDemand(path, demand, seen, caller), http.RequestAborted);
                Precondition.Tag(http.Response, version);
                return demand;
            })
            .Described("postDemand", "Posts or corrects a site's order. Safe to repeat.").Reads<DemandBody>().TakesIfMatch()
            .AllowAs<PostDemand>();

        day.MapDelete("/demands/{site}",
            async (DayPath path, string site, Precondition seen, HttpContext http, Caller caller, ISender sender) =>
            {
                string version = await sender.Send(new WithdrawDemand(path, site, seen, caller), http.RequestAborted);
                Precondition.Tag(http.Response, version);
                return TypedResults.NoContent();
            })
            .Described("withdrawDemand", "Withdraws a site's order. Safe to repeat.").TakesIfMatch().AllowAs<WithdrawDemand>();

        day.MapGet("/demands/{site}", async (DayPath path, string site, HttpContext http, ISender sender) =>
            {
                var (demand, version) = await sender.Send(new GetDemand(path, site), http.RequestAborted);
                Precondition.Tag(http.Response, version);
                return demand;
            })
            .Described("getDemand", "One site's order.").AllowAs<GetDemand>();

        day.MapGet("/demands", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListDemands(path), cancellation))
            .Described("listDemands", "The day's orders.").AllowAs<ListDemands>();

        day.MapGet("/postings", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetPostings(path), cancellation))
            .Described("getPostings", "The cut-off, which sites have posted, the warnings, and the days that closing it would skip.")
            .AllowAs<GetPostings>();

        day.MapGet("/postings/{site}", async (DayPath path, string site, HttpContext http, ISender sender) =>
            {
                var posting = await sender.Send(new GetPosting(path, site), http.RequestAborted);
                Precondition.Tag(http.Response, posting.Version);
                return posting;
            })
            .Described("getPosting", "One site's order if it has any, with its source, leftovers, warnings and version.")
            .AllowAs<GetPosting>();

        routes.MapGet("/v1/vaults/{vault}/sites/{site}", (string vault, string site, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetSite(vault, site), cancellation))
            .Described("getSite", "A site's next cut-off, and its orders of the last two weeks and onward.")
            .AllowAs<GetSite>();
    }
}
