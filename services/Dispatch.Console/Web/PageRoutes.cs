using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.WebConsole;

internal static class PageRoutes
{
    /// <summary>By each page's path, who it is for. The roles only send a stray visitor home: it is the API that refuses.</summary>
    public static IReadOnlyDictionary<string, Role[]> Roles { get; } = new Dictionary<string, Role[]>
    {
        ["/today"] = [Role.Dispatcher, Role.Approver],
        ["/sheet"] = [Role.Dispatcher],
        ["/demands"] = [Role.Dispatcher],
        ["/risk"] = [Role.Dispatcher, Role.Approver],
        ["/network"] = [Role.Dispatcher],
        ["/branch"] = [Role.Branch],
        ["/driver"] = [Role.Driver],
        ["/audit"] = [Role.Auditor],
    };

    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapPage<TodayPage>("/today");
        console.MapPage<SheetPage>("/sheet");
        console.MapPage<DemandsPage>("/demands");
        console.MapPage<RiskPage>("/risk");
        console.MapPage<NetworkPage>("/network");
        console.MapPage<BranchPage>("/branch");
        console.MapPage<DriverPage>("/driver");
        console.MapPage<AuditPage>("/audit");

        // Not pages: parts that take seconds, which parts.js fetches once their page is up.
        console.MapPart<TradeOffCharts>("/parts/trade-offs", Role.Dispatcher, Role.Approver);
        console.MapPart<Verification>("/parts/verification", Role.Auditor);

        // What a dialog shows once a site is chosen.
        console.MapPart<PostingPart>("/parts/posting", Role.Dispatcher);
    }

    private static void MapPage<TPage>(this IEndpointRouteBuilder console, string path)
        where TPage : IComponent => console.MapGet(path, async (PageRequest request) => request.Caller switch
        {
            null => Results.Redirect(Bookmark.SignInFor(path, request.Context.Request.QueryString, Roles[path])),
            var caller when Roles[path].Contains(caller.Role) => await request.ShowAsync<TPage>(),
            _ => Results.Redirect("/"),
        });

    private static void MapPart<TPart>(this IEndpointRouteBuilder console, string path, params Role[] roles)
        where TPart : IComponent => console.MapGet(path, async (PageRequest request) =>
        request.Caller is { } caller && roles.Contains(caller.Role) ? await request.ShowAsync<TPart>() : Results.Redirect("/"));
}
