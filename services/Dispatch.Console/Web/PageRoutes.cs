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
        ["/fleet"] = [Role.Dispatcher],
        ["/traffic"] = [Role.Dispatcher],
        ["/machines"] = [Role.Dispatcher],
        ["/risk"] = [Role.Dispatcher, Role.Approver],
        ["/network"] = [Role.Dispatcher, Role.Admin],
        ["/setup"] = [Role.Dispatcher, Role.Admin],
        ["/setup/vault"] = [Role.Dispatcher, Role.Admin],
        ["/setup/map"] = [Role.Dispatcher, Role.Admin],
        ["/setup/sites"] = [Role.Dispatcher, Role.Admin],
        ["/setup/site"] = [Role.Dispatcher, Role.Admin],
        ["/setup/vans"] = [Role.Dispatcher, Role.Admin],
        ["/setup/van"] = [Role.Dispatcher, Role.Admin],
        ["/setup/criteria"] = [Role.Dispatcher, Role.Admin],
        ["/setup/standing"] = [Role.Dispatcher, Role.Admin],
        ["/setup/webhooks"] = [Role.Dispatcher, Role.Admin],
        ["/setup/trial"] = [Role.Dispatcher, Role.Admin],
        ["/people"] = [Role.Admin],
        ["/crews"] = [Role.Dispatcher],
        ["/approvals"] = [Role.Approver, Role.Dispatcher, Role.Admin, Role.Auditor],
        ["/account"] = Enum.GetValues<Role>(),
        ["/reports"] = [Role.Manager, Role.Dispatcher],
        ["/proof"] = [Role.Manager, Role.Dispatcher, Role.Branch],
        ["/teller"] = [Role.Teller],
        ["/labels"] = [Role.Teller],
        ["/cases"] = [Role.Dispatcher, Role.Manager],
        ["/paper"] = [Role.Dispatcher],
        ["/branch"] = [Role.Branch],
        ["/driver"] = [Role.Driver],
        ["/audit"] = [Role.Auditor],
    };

    public static void Map(IEndpointRouteBuilder console)
    {
        console.MapPage<TodayPage>("/today");
        console.MapPage<SheetPage>("/sheet");
        console.MapPage<DemandsPage>("/demands");
        console.MapPage<FleetDayPage>("/fleet");
        console.MapPage<TrafficPage>("/traffic");
        console.MapPage<MachinesPage>("/machines");
        console.MapPage<RiskPage>("/risk");
        console.MapPage<NetworkPage>("/network");
        console.MapPage<OverviewPage>("/setup");
        console.MapPage<VaultPage>("/setup/vault");
        console.MapPage<MapPage>("/setup/map");
        console.MapPage<SitesPage>("/setup/sites");
        console.MapPage<SitePage>("/setup/site");
        console.MapPage<VansPage>("/setup/vans");
        console.MapPage<VanPage>("/setup/van");
        console.MapPage<CriteriaPage>("/setup/criteria");
        console.MapPage<StandingPage>("/setup/standing");
        console.MapPage<WebhooksPage>("/setup/webhooks");
        console.MapPage<TrialPage>("/setup/trial");
        console.MapPage<PeoplePage>("/people");
        console.MapPage<CrewsPage>("/crews");
        console.MapPage<ApprovalsPage>("/approvals");
        console.MapPage<AccountPage>("/account");
        console.MapPage<ReportsPage>("/reports");
        console.MapPage<ProofPage>("/proof");
        console.MapPage<TellerPage>("/teller");
        console.MapPage<LabelsPage>("/labels");
        console.MapPage<CasesPage>("/cases");
        console.MapPage<PaperPage>("/paper");
        console.MapPage<BranchPage>("/branch");
        console.MapPage<DriverPage>("/driver");
        console.MapPage<AuditPage>("/audit");

        // Not pages: parts that take seconds, which parts.js fetches once their page is up.
        console.MapPart<TradeOffCharts>("/parts/trade-offs", Role.Dispatcher, Role.Approver);
        console.MapPart<Verification>("/parts/verification", Role.Auditor);

        // What a dialog shows once a site is chosen.
        console.MapPart<PostingPart>("/parts/posting", Role.Dispatcher);
        console.MapPart<StandingPart>("/parts/standing", Role.Dispatcher, Role.Admin);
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
