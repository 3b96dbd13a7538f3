using Dispatch.Platform.Http;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Reports.Experience;
using Dispatch.Publishing.Reports.Robbers;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing.Reports;

/// <summary>What the plans put at risk, for those who may see the plans.</summary>
internal static class ExposureRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/v1/vaults/{vault}/days", (string vault, int? limit, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListDays(vault, limit ?? ListDays.UsualLimit), cancellation))
            .Described("listDays", "The latest closed days, each with its status and figures.")
            .AllowAs<ListDays>();

        routes.MapGet("/v1/vaults/{vault}/experience",
                (string vault, int? weeks, string? network, ISender sender, CancellationToken cancellation) =>
                    sender.Send(new GetExperience(vault, weeks ?? GetExperience.UsualWeeks, network), cancellation))
            .Described("getExperience", "The traffic and service times that crews' reports bear out, and how well the present ones fit.")
            .AllowAs<GetExperience>();

        var day = routes.MapGroup(DayPath.Template);
        day.MapGet("/risk", (DayPath path, ISender sender, CancellationToken cancellation) => sender.Send(new GetRisk(path), cancellation))
            .Described("getRisk", "Each leg's risk, the blocked links, and the links that a robber would choose, with why.")
            .AllowAs<GetRisk>();

        day.MapGet("/duties", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetDuties(path), cancellation))
            .Described("getDuties", "Each van's trips, length of duty, waiting, cost, reloads and breaks.")
            .AllowAs<GetDuties>();

        day.MapGet("/robbers", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetRobbers(path), cancellation))
            .Described("getRobbers", "Each robber's loss, floor and likeliest targets; choke points; and the sites with narrow hours.")
            .AllowAs<GetRobbers>();

        day.MapGet("/risk-map", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetRiskMap(path), cancellation))
            .Described("getRiskMap", "Kerbs and streets by expected take, for each quarter of an hour.")
            .AllowAs<GetRiskMap>();

        day.MapGet("/trade-offs", (DayPath path, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetTradeOffs(path), cancellation))
            .Described("getTradeOffs", "Loss against detour, and the front. The first call searches, for up to half a minute.")
            .AllowAs<GetTradeOffs>();
    }
}
