using System.Text.Json;
using Dispatch.Api.Operations;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class ReportTests(SharedSystem system)
{
    [Fact]
    public async Task Reports_stand_repeats_and_any_order_and_a_shortfall_shows_to_the_dispatcher_and_later_the_auditor()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1);
        await vault.Api.PostAndCloseAsync(vault.Scenario.Days[0]);
        string van = (await vault.Api.PlanOnceAsync(vault.Date(), "published")).Plan.Routes.Single().Vehicle;
        async Task<string> ReportAsync(string path, object body) => (await vault.DriverAsync(Put, 0, van, path, body))["recorded"];
        Task<Answer> AuditAsync() => vault.Api.CallAsync(vault.Api.As(Role.Auditor), Get, ApiClient.Day(vault.Date(), "progress"));
        var first = new { start = "08:10", delivered = 7000, seals = new[] { "S-1" }, receivedBy = "Mina" };

        (await vault.DriverAsync(Put, 0, van, "/stops/B1", first)).Refusal.ShouldBe((403, "not-released"));
        system.Dispatch.SkipTo(vault.Date(), 9);
        var alerts = (await Eventually.GetAsync(() => vault.ProgressAsync(), progress => progress.Alerts.Count == 2)).Alerts;
        alerts.Select(alert => (alert.Kind, alert.Open)).ShouldBe([("not-acknowledged", true), ("van-overdue", true)]);

        (await ReportAsync("/return", new { time = "08:30", returned = 50 })).ShouldBe("True");
        (await ReportAsync("/stops/B1", first)).ShouldBe("True");
        (await ReportAsync("/stops/B1", new { start = "08:10", delivered = 7040.25, revision = 2 })).ShouldBe("True");
        (await ReportAsync("/stops/B1", first)).ShouldBe("False");
        (await ReportAsync("/stops/B1", new { failed = "closed", revision = 1 })).ShouldBe("True");
        (await vault.DriverAsync(Put, 0, van, "/stops/B9", first)).Refusal.ShouldBe((404, "no-stop"));
        var bad = await vault.DriverAsync(Put, 0, van, "/stops/B1", new { start = "soon", delivered = -1, colour = 1 });
        bad.Body.GetProperty("errors").EnumerateObject().Select(field => field.Name)
            .ShouldBe(["start", "delivered", "colour"], ignoreOrder: true);

        var progress = await vault.ProgressAsync();
        progress.Trips.Single().Cash.ShouldBe(new CashCount(7100.25m, 7040.25m, 0, 60, 50, -10, 0));
        progress.Alerts.Where(alert => alert.Open).Select(alert => alert.Kind).ShouldBe(["cash-difference"]);
        progress.LeftOver.ShouldBe([new("B1", 60, 0, Priority: 1)], "the rest of the short delivery");
        (await AuditAsync()).Refusal.ShouldBe((409, "withheld"));
        (await vault.EventsAsync()).Where(stored => stored.Type is "crew-reported" or "report-corrected" or "cash-counted")
            .ShouldAllBe(stored => stored.ShownAt(Town.At(vault.Date(), 16, 59)).Payload == null);

        system.Dispatch.SkipTo(vault.Date(), 18);
        (await vault.DriverAsync(Post, 0, van, "/acknowledgement"))["recorded"].ShouldBe("True");
        (await AuditAsync()).Body.GetProperty("trips")[0].GetProperty("cash").GetProperty("difference").GetDecimal().ShouldBe(-10);
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task A_report_rewrites_its_own_trip_and_neither_its_day_nor_another_trip()
    {
        using var vault = await system.VaultAsync(sites: 10, days: 1);
        var routes = (await vault.PublishAsync()).Routes;
        routes.Count.ShouldBeGreaterThan(1);

        // With every van back, no deadline writes meanwhile.
        system.Dispatch.SkipTo(vault.Date(), 16);
        foreach (var route in routes)
        {
            (await vault.DriverAsync(Put, 0, route.Vehicle, "/return", new { time = route.Return, returned = 0 })).Status.ShouldBe(200);
        }

        string key = new DayPath(vault.Api.Vault, vault.Date()).Key;
        const string Writes = """
            select 'day ' || xmin from publishing.mt_doc_dayrecord where id = $1
            union all select 'trip ' || id || ' ' || xmin from publishing.mt_doc_triprecord where day_key = $1
            """;
        Task<List<string>> WritesAsync() =>
            system.Dispatch.Store.Database.RowsAsync(Writes, [key], row => row.GetString(0), TestContext.Current.CancellationToken);
        var before = await WritesAsync();

        string site = routes[0].Stops[0].Site;
        (await vault.DriverAsync(Put, 0, routes[0].Vehicle, $"/stops/{site}", new { failed = "closed" })).Status.ShouldBe(200);

        (await WritesAsync()).Except(before).ShouldHaveSingleItem().ShouldStartWith($"trip {key}/0 ");
        (await vault.ProgressAsync()).LeftOver.ShouldHaveSingleItem().Site.ShouldBe(site);
    }

    [Fact]
    public async Task A_report_that_comes_after_the_next_day_was_published_flags_what_it_changes()
    {
        using var vault = await system.VaultAsync(sites: 5, days: 2);
        var (monday, tuesday) = (await vault.PublishAsync(0), await vault.PublishAsync(1));
        var visit = tuesday.Routes[0].Stops[0];
        string van = monday.Routes.Single(route => route.Stops.Any(stop => stop.Site == visit.Site)).Vehicle;

        (await vault.DriverAsync(Put, 0, van, $"/stops/{visit.Site}", new { start = visit.Start, delivered = 1 })).Status.ShouldBe(200);

        (await vault.ProgressAsync(1)).Alerts.Where(alert => alert.Kind == "history-changed").ShouldHaveSingleItem()
            .Detail.ShouldEndWith($"to {visit.Site} breaks visit-gap.");
    }

    [Fact]
    public async Task Standing_demands_and_leftovers_fill_a_day_unless_their_sites_say_otherwise()
    {
        using var vault = await system.VaultAsync(sites: 5, days: 2);
        var api = vault.Api;
        system.Dispatch.SkipTo(vault.Date(), 5);
        await api.PostDemandAsync(vault.Date(), "B1", deliver: 70_000);
        await api.PostDemandAsync(vault.Date(), "B2", deliver: 80_000);
        await api.CloseAsync(vault.Date());
        (await vault.InForceAsync(0, await api.PlanOnceAsync(vault.Date(), "awaiting-approval"))).Plan.Unserved.Count.ShouldBe(2);
        foreach (string site in new[] { "B3", "B4" })
        {
            (await api.CallAsync(
                api.As(Role.Branch, site), Put, $"/standing-demands/{site}", new { deliver = 300, weekdays = new[] { "tuesday" } }))
                .Status.ShouldBe(200);
        }

        await Eventually.GetAsync(() => vault.DispatcherAsync(Get, 1, "postings"), postings => postings["carriedOver"] != "[]");
        await api.PostDemandAsync(vault.Date(1), "B2", deliver: 500);
        (await vault.DispatcherAsync(Delete, 1, "demands/B4")).Status.ShouldBe(204);
        var postings = await vault.DispatcherAsync(Get, 1, "postings");
        (postings["posted"], postings["missing"], postings["standing"], postings["carriedOver"])
            .ShouldBe(("""["B2","B4"]""", """["B5"]""", """["B3"]""", """["B1","B2"]"""));

        system.Dispatch.SkipTo(vault.Date(1), 7);
        await vault.InForceAsync(1, await api.PlanOnceAsync(vault.Date(1), "awaiting-approval"));
        (await vault.DispatcherAsync(Get, 1, "demands")).Body.Deserialize<Demand[]>(DomainJson.Options)
            .ShouldBe([new("B1", 70_000, 0, 1), new("B2", 500, 0, 1), new("B3", 300, 0)]);
        (await vault.EventsAsync()).Select(PublishingEvents.Schema.Open).OfType<DayReceived>().Last().Editors
            .ShouldContain("B3", "who set a standing demand has had a hand in the day");

        // Nobody posts for the next Tuesday: its standing demands alone bring its cut-off.
        var later = vault.Date(1).PlusWeeks(1);
        await Eventually.GetAsync(() => api.CallAsync(api.As(Role.Dispatcher), Get, ApiClient.Day(later, "demands")), list =>
            list.Body.GetArrayLength() == 3);
        system.Dispatch.SkipTo(later, 7);
        await Eventually.GetAsync(() => api.PlanAsync(later), plan => plan["status"] != "open");
        await api.CallAsync(api.As(Role.Dispatcher), Delete, "/standing-demands/B3");
        await api.CallAsync(api.As(Role.Dispatcher), Delete, "/standing-demands/B4");
        (await api.CallAsync(api.As(Role.Auditor), Get, "/standing-demands")).Body.GetArrayLength().ShouldBe(0);
    }
}
