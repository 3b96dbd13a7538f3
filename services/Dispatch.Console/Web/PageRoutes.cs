using Dispatch.Platform;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

internal static class PageRoutes
{
    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapPage<TodayPage>("/today", Role.Dispatcher, Role.Approver);
        console.MapPage<SheetPage>("/sheet", Role.Dispatcher);
        console.MapPage<DemandsPage>("/demands", Role.Dispatcher);
        console.MapPage<RiskPage>("/risk", Role.Dispatcher, Role.Approver);
        console.MapPage<NetworkPage>("/network", Role.Dispatcher);
        console.MapPage<BranchPage>("/branch", Role.Branch);
        console.MapPage<DriverPage>("/driver", Role.Driver);
        console.MapPage<AuditPage>("/audit", Role.Auditor);

        // Not pages: parts that take seconds, which parts.js fetches once their page is up.
        console.MapPage<TradeOffCharts>("/parts/trade-offs", Role.Dispatcher, Role.Approver);
        console.MapPage<Verification>("/parts/verification", Role.Auditor);

        // What a dialog shows once a site is chosen.
        console.MapPage<PostingPart>("/parts/posting", Role.Dispatcher);
    }

    // The roles only send a stray visitor home: it is the API that refuses.
    private static void MapPage<TPage>(this IEndpointRouteBuilder console, string path, params Role[] roles)
        where TPage : IComponent => console.MapGet(path, async (Visit visit) =>
        visit.Caller is { } caller && roles.Contains(caller.Role) ? await visit.ShowAsync<TPage>() : Results.Redirect("/"));
}
