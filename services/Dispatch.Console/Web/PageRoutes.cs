using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

internal static class PageRoutes
{
    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapPage<TodayPage>("/today");
        console.MapPage<DemandsPage>("/demands");
        console.MapPage<RiskPage>("/risk");
        console.MapPage<TradeOffCharts>("/risk/trade-offs");
        console.MapPage<NetworkPage>("/network");
        console.MapPage<BranchPage>("/branch");
        console.MapPage<DriverPage>("/driver");
        console.MapPage<AuditPage>("/audit");
    }

    private static void MapPage<TPage>(this IEndpointRouteBuilder console, string path)
        where TPage : IComponent => console.MapGet(path, async (Visit visit) =>
        visit.Caller is { } caller && Menu.Of(caller.Role).Any(page => path.StartsWith(page.Path, StringComparison.Ordinal))
            ? await visit.ShowAsync<TPage>()
            : Results.Redirect("/"));
}
