using System.Text.Json.Nodes;
using Dispatch.Api.Demands;
using Dispatch.Api.Networks;
using Dispatch.App.Demo;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Sheets.Imports;
using Dispatch.Sheets.Reading;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>A vault is made, and changed, one part at a time.</summary>
[Collection(nameof(SharedSystem))]
public sealed class SetUpTests(SharedSystem system, Servers servers)
{
    private const string Robberies = "lat,lon\n51.501,0.002\n51.509,0.014\n";

    private static readonly (string, string) OnlyNew = ("If-None-Match", "*");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_administrator_builds_a_vault_from_sheets_and_a_map_and_the_trial_says_what_is_left()
    {
        using var api = new ApiClient(system.Dispatch.Url, "new", new TokenKeys(servers.Data));
        var admin = new Administrator(system.Dispatch.Url, api);
        ValueTask<int> CountEventsAsync() =>
            system.Dispatch.Get<JournalReader>().ReadAsync(api.Vault, cancellation: Cancellation).CountAsync(Cancellation);
        async Task<string[]> FoundAsync() =>
            [.. (await admin.DoAsync<TrialView>(Post, "/trial")).Findings.Where(found => found.Step != SetUpStep.People)
                .Select(found => found.Reason.Code)];

        (await admin.CallAsync(Put, "/details", new { lat = 51.5, lon = 0 }))["detail"].ShouldContain("timeZone: is missing");
        var details = new { lat = 51.5, lon = 0, hours = "Mo-Fr 08:00-17:00", timeZone = "Europe/London", currency = "GBP" };
        (await admin.ChangeAsync(Put, "/details", details, OnlyNew)).Currency.ShouldBe("GBP");
        (await admin.CallAsync(Put, "/details", details, OnlyNew)).Refusal.ShouldBe((412, "id-taken"));
        (await FoundAsync()).ShouldBe(["no-sites", "no-vans", "no-map.estimated", "no-criteria"]);
        await admin.ShouldSurviveARoundTripAsync();

        await admin.DoAsync<MapView>(Put, "/map", TownExtract.Of());
        await admin.SettledMapAsync();
        await admin.UploadAsync("sites", """
            id,lat,lon,hours
            B1,51.509,0.01,09:00-15:00
            B2,51.493,-0.02,09:00-15:00
            far,51.53,0.002,09:00-15:00
            off,51.6,0.002,09:00-15:00
            early,51.517,0.02,07:00-08:01
            """);
        await admin.UploadAsync("vehicles", "van,cash limit\nT1,\"50,000.00\"");
        await admin.UploadAsync("criteria/robberies?raises-risk=true&radius=400", Robberies);
        await admin.SettledMapAsync();
        (await admin.CallAsync(Post, "/people", new { name = "Sara", role = "dispatcher" })).Status.ShouldBeInRange(200, 201);
        int events = await CountEventsAsync();

        var trial = await admin.DoAsync<TrialView>(Post, "/trial");

        trial.Findings.Where(found => found.Step == SetUpStep.People).Select(found => found.Reason.Code)
            .ShouldBe(["no-people.approver", "no-people.crew", "no-people.branch", "no-people.not-joined"]);
        (trial.Sites, trial.Deliver, trial.Plan.Served, trial.Plan.Vans).ShouldBe((5, 5000, 3, 1));
        var blockers = trial.Findings.Where(found => found is { Severity: FindingSeverity.Blocker, Step: SetUpStep.Sites });
        blockers.Select(found => (found.Reason.Code, found.Reason.Args["sites"], found.Cause?.Code))
            .ShouldBe([("off-map", "off", null), ("trial-unserved", "early", "closes-too-early")]);
        trial.Findings.Single(found => found.Reason.Code == "far-from-street").Reason.Args["sites"].ShouldBe("far");
        (await admin.DoAsync<TrialView>(Post, "/trial", new { deliver = 60_000 })).Plan.Served.ShouldBe(0);
        (await CountEventsAsync()).ShouldBe(events);
        (await admin.NetworkAsync()).Criteria.Single().Links.Count.ShouldBe(36);
        await admin.ShouldSurviveARoundTripAsync();
    }

    [Fact]
    public async Task Each_change_keeps_all_that_it_does_not_name()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 1, town =>
        {
            town["sites"][0]["name"] = "High Street";
            town["sites"][0]["serviceMinutes"] = 12;
            town["sites"][0]["holidays"] = new JsonArray("2027-12-25");
            town["sites"][0]["shelter"] = true;
            town["vehicles"][0]["break"] = new JsonObject { ["minutes"] = 30, ["afterMinutes"] = 240 };
            town["traffic"] = JsonNode.Parse("""[{"from": "07:30", "factor": 1.5}]""");
            town["rules"]["detourPercent"] = 3;
        });
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        var before = await admin.NetworkAsync();

        await admin.ChangeAsync(Put, "/details", """{"hours": "Mo-Sa 07:00-18:00", "lat": 51.502}""");
        await admin.ChangeAsync(Put, "/sites/B1", """{"name": null, "close": "12:00"}""");
        await admin.ChangeAsync(Put, "/vehicles/van-1", new { maxTrips = 2 });
        await admin.ChangeAsync(Delete, "/vehicles/van-3");
        var sites = await admin.UploadAsync("sites?keep=true", "id,lat,lon\nB1,51.51,0.01");
        await admin.UploadAsync("vehicles?keep=true", "van,cash limit\nvan-1,70000\nvan-9,100");

        var after = await admin.NetworkAsync();
        (sites.Changed, sites.Removed.Count, sites.Warnings.Count).ShouldBe((1, 0, 0));
        after.Sites[0].ShouldBe(before.Sites[0] with { Name = null, Position = new(51.51, 0.01), Hours = after.Sites[0].Hours });
        after.Sites[0].Hours.Holidays.ShouldBe(before.Sites[0].Hours.Holidays);
        after.Sites[0].Hours.Week[0].ShouldBe([before.Sites[0].Hours.Week[0][0] with { Close = new(12 * 3600) }]);
        after.Vehicles.ShouldBe([before.Vehicles[0] with { CashLimit = 70_000, MaxTrips = 2 }, before.Vehicles[1], new("van-9", 100)]);
        (after.Sites.Count, after.Rules, after.Traffic.Count, after.Vault.Position).ShouldBe((3, before.Rules, 1, new(51.502, 0)));
        await admin.ShouldSurviveARoundTripAsync();
    }

    [Fact]
    public async Task A_stale_or_faulty_edit_changes_nothing()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 1);
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        var seen = ("If-Match", $"\"{(await admin.CallAsync(Get, ""))["version"]}\"");
        string version = (await admin.ChangeAsync(Put, "/sites/B1", new { name = "First" }, seen)).Version;

        (await admin.CallAsync(Put, "/sites/B1", new { name = "First" }, seen)).Status.ShouldBe(200, "a retry is no conflict");
        (await admin.CallAsync(Put, "/sites/B1", new { name = "Second" }, seen)).Refusal.ShouldBe((412, "changed-meanwhile"));
        (await admin.CallAsync(Delete, "/sites/B2", null, seen)).Refusal.ShouldBe((412, "changed-meanwhile"));
        (await admin.CallAsync(Put, "/sites/B2", new { lat = 51 }, OnlyNew)).Refusal.ShouldBe((412, "id-taken"));
        (string Path, string Body, string Fault)[] faulty =
        [
            ("/sites/B1", """{"id": "B7"}""", "an id cannot change"),
            ("/sites/B1", """{"nmae": "x"}""", "nmae: is an unknown field"),
            ("/sites/B1", "[]", "must be an object"),
            ("/sites/B7", """{"lat": 51}""", "lon: is missing"),
            ($"/sites/{vault.Api.Vault}", """{"lat": 51, "lon": 0, "hours": "24/7"}""", "is the vault's id"),
            ("/vehicles/van-1", """{"cashLimit": null}""", "cashLimit: must be"),
            ("/details", """{"timeZone": "Mars"}""", "not a known time zone"),
        ];
        foreach (var (path, body, fault) in faulty)
        {
            (await admin.CallAsync(Put, path, body))["detail"].ShouldContain(fault);
        }

        (await admin.CallAsync(Post, "/imports/criteria/c", Robberies))["detail"].ShouldContain("raises-risk: is missing");
        (await admin.CallAsync(Post, "/imports/criteria/c?raises-risk=true&weight=NaN", Robberies)).Status.ShouldBe(400);
        (await admin.CallAsync(Post, "/imports/criteria/c?raises-risk=true", "lat,lon\n0.002,51.5"))["detail"].ShouldContain("swapped");
        (await admin.CallAsync(Get, ""))["version"].ShouldBe(version);
    }

    [Fact]
    public async Task A_retired_site_loses_its_standing_demand_and_stays_in_the_day_under_way()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 2, town => town["history"] = JsonNode.Parse("""
            [{"date": "2027-01-01",
              "routes": [{"vehicle": "van-1", "depart": "11:00", "stops": [{"site": "B1", "start": "11:10"}], "return": "11:25"}]}]
            """));
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        var dispatcher = vault.Api.As(Role.Dispatcher);
        await vault.PublishAsync();
        await vault.Api.CallAsync(dispatcher, Put, "/standing-demands/B1", new { deliver = 100 });
        await vault.Api.PostDemandAsync(vault.Date(1), "B2");

        (await admin.CallAsync(Delete, "/sites/B2")).Refusal.ShouldBe((409, "site-has-demand"));
        (await admin.ChangeAsync(Delete, "/sites/B1")).Sites.Select(site => site.Id).ShouldBe(["B2", "B3"]);

        (await vault.Api.CallAsync(dispatcher, Get, "/standing-demands")).Body.GetArrayLength().ShouldBe(0);
        (await vault.Api.PlanAsync(vault.Date())).Plan.Routes.SelectMany(route => route.Stops).ShouldContain(stop => stop.Site == "B1");
        (await admin.CallAsync(Get, "/network"))["history"].ShouldBeNull("an administrator sees no day's routes");
        await admin.ShouldSurviveARoundTripAsync();
        var whole = await vault.Api.CallAsync(dispatcher, Get, "/network");
        whole["history"].ShouldContain("2027-01-01");
        (await vault.Api.CallAsync(dispatcher, Put, "", whole.Body))["hash"].ShouldBe((await admin.CallAsync(Get, ""))["version"]);
        await vault.ShouldPassTheAuditAsync();
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task Each_template_is_read_whole_as_it_is_and_its_cash_machine_is_not_awaited(string format)
    {
        using var api = new ApiClient(system.Dispatch.Url, $"from-{format}", new TokenKeys(servers.Data));
        var admin = new Administrator(system.Dispatch.Url, api);
        await admin.ChangeAsync(Put, "/details", new { lat = 41.15, lon = -8.61, hours = "08:00-18:00", timeZone = "Europe/Lisbon" });

        (string Template, string Upload)[] sheets =
        [
            ("sites", "sites"), ("vehicles", "vehicles"), ("points", "criteria/c?raises-risk=true"),
            ("standing-demands", "standing-demands?preview=true"),
        ];
        foreach (var (template, upload) in sheets)
        {
            var report = await admin.UploadAsync(upload, await admin.DownloadAsync($"/templates/{template}?format={format}"));
            report.IgnoredColumns.ShouldBeEmpty(template);
            report.Warnings.ShouldBeEmpty(template);
        }

        var demands = await SheetFile.ReadAsync(
            new MemoryStream(await admin.DownloadAsync($"/templates/demands?format={format}")), "file", Cancellation);
        DemandImport.Read(demands, ImportOptions.None, (await admin.NetworkAsync()).Sites).Items.Count.ShouldBe(2);
        var postings = await api.CallAsync(api.As(Role.Dispatcher), Get, ApiClient.Day(Town.Monday.PlusWeeks(500), "postings"));
        postings["missing"].ShouldBe("""["B001"]""");
    }

    [Fact]
    public async Task Standing_demands_come_from_a_sheet_whole_or_not_at_all()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 1);
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        const string Path = "/imports/standing-demands";
        await admin.CallAsync(Put, "/standing-demands/B1", new { deliver = 1, priority = 2, note = "Ring twice" });
        const string Sheet = "branch;days;deliver\nB1;Mon, Thu;1.200,50\nB2;شنبه تا دوشنبه;70000\n";

        (await admin.CallAsync(Post, Path, $"{Sheet}B3;1-5;7"))["detail"].ShouldContain("row 4, column 'days': must be days of the week");
        (await admin.CallAsync(Post, Path, $"{Sheet}B1;Fri;7"))["detail"].ShouldContain("already has a standing order");
        (await admin.CallAsync(Post, Path, "site,date,deliver\nB1,2027-01-04,5")).Status.ShouldBe(400);
        var preview = await admin.UploadAsync("standing-demands?preview=true", Sheet);
        await admin.CallAsync(Put, "/standing-demands/B2", new { deliver = 1 });
        (await admin.CallAsync(Post, Path, Sheet, ("If-Match", $"\"{preview.Version}\""))).Refusal.ShouldBe((412, "changed-meanwhile"));
        await admin.UploadAsync("standing-demands", Sheet);
        await admin.UploadAsync("standing-demands", "site,deliver\nB2,80");

        (preview.Added, preview.Changed, preview.Flags.Single().Code).ShouldBe((1, 1, "standing-above-limit"));
        var standing = await admin.DoAsync<StandingDemandView[]>(Get, "/standing-demands");
        standing.Select(each => (each.Site, each.Deliver, each.Priority, each.Note, string.Join(' ', each.Weekdays)))
            .ShouldBe([("B1", 1200.5m, 2, "Ring twice", "Monday Thursday"), ("B2", 80, 0, null, "Sunday Monday Saturday")]);

        // The shared clock runs on, and would close this vault's days one after the other.
        await admin.CallAsync(Delete, "/standing-demands/B1");
        await admin.CallAsync(Delete, "/standing-demands/B2");
    }

    [Fact]
    public async Task Criteria_follow_a_new_site_and_one_by_link_lends_it_the_nearest_places_values()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1, town =>
            town["criteria"] = JsonNode.Parse("""[{"name": "dark", "weight": 1, "raisesRisk": true, "links": [[0, 4], [6, 0]]}]"""));
        var admin = new Administrator(system.Dispatch.Url, vault.Api);
        await admin.UploadAsync("criteria/robberies?raises-risk=true&weight=3", Robberies);
        const string NearB1 = "id,lat,lon\nB2,51.509,0.014";

        (await admin.CallAsync(Post, "/imports/sites?keep=true", NearB1)).Refusal.ShouldBe((409, "matrices-lack-site"));
        var report = await admin.UploadAsync("sites?keep=true&straight-line=true", NearB1);
        await admin.UploadAsync("criteria/robberies?radius=300", Robberies);

        report.Flags.ShouldContain(flag => flag.Code == "borrowed-values");
        var criteria = (await admin.NetworkAsync()).Criteria;
        criteria[0].Links.ShouldBe([0, 4, 4, 6, 0, 6, 6, 6, 0]);
        (criteria[1].Places["B2"], criteria[1].Weight, criteria[1].Points.Measure).ShouldBe((1, 3, PointMeasure.Count));
        (await admin.ChangeAsync(Delete, "/criteria/dark")).Criteria.Single().RadiusMetres.ShouldBe(300);
    }
}
