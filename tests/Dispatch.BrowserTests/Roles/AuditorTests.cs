using Dispatch.App.Demo;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class AuditorTests(Stage stage)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task An_auditor_reads_a_day_once_the_vault_has_closed_and_follows_a_site_a_person_and_a_fault()
    {
        using var town = await stage.TownAsync(behindGateway: true);
        var route = (await town.PublishAsync()).Routes.MaxBy(route => route.Stops.Count);
        var (first, second) = await VisitASiteTwiceAsync(town, route);
        await using var tab = await town.SignInAsync(Role.Auditor);
        var page = tab.Page;
        await page.GotoAsync($"/audit?date={town.Date:uuuu-MM-dd}");
        await tab.SeesAsync("withheld until it ends", "#withheld");
        await Expect(page.Locator("[data-kind=report-corrected]")).ToContainTextAsync("Withheld");
        (await page.ContentAsync()).ShouldNotContain("The gate was locked");

        await town.Rehearsal.EndAsync(Cancellation);
        await page.GotoAsync("/audit");
        await tab.SeesAsync("Intact", ".tiles");
        await tab.SeesAsync("Revealed", "#draws");
        await tab.SeesAsync("trip 2", "#trips");
        await tab.MapIsDrawnAsync();
        await Expect(page.Locator("[data-kind=crew-reported]", new() { HasText = "The gate was locked" })).ToContainTextAsync("Failed");
        await Expect(page.Locator("[data-kind=crew-reported]", new() { HasText = "Superseded" })).ToContainTextAsync("Delivered 100 ");
        await Expect(page.Locator("[data-kind=report-corrected]")).ToContainTextAsync("Delivered 1,000");
        await tab.IsSoundAsync();

        await page.Locator("[name=site]").SelectOptionAsync(first.Site);
        await tab.PressAsync("Search");
        await page.Locator("summary", new() { HasText = "Show the figures" }).ClickAsync();
        await Expect(page.Locator("#visit-times td:is(:nth-child(3), :nth-child(4))"))
            .ToHaveTextAsync([Shown(first.Start), Shown(Later(first.Start, 3)), Shown(second.Start), Shown(Later(second.Start, 7))]);
        await tab.SeesAsync(Town.Markup, "#link-use");
        await tab.IsSoundAsync();

        await page.Locator("[name=site]").SelectOptionAsync("");
        await page.Locator("[name=person]").FillAsync("mina");
        await tab.PressAsync("Search");
        await Expect(page.Locator(".story tbody tr")).ToHaveCountAsync(1);

        await stage.Services.GetRequiredService<NpgsqlDataSource>().ScalarAsync(
            "update publishing.mt_events set data = '[]' where stream_id = $1 and type = 'report-corrected'",
            [town.Api.Vault], Cancellation);
        await page.ReloadAsync();
        await page.GetByText("Show the event").First.ClickAsync();
        await Expect(page.Locator("tr:target")).ToContainTextAsync("Report corrected Unreadable");
        var export = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Export the history").ClickAsync());
        (await File.ReadAllLinesAsync(await export.PathAsync(), Cancellation))[^1].ShouldStartWith("{\"head\"");

        await using var phone = await town.SignInAsync(Role.Auditor, phone: true, language: "fa");
        await phone.SeesAsync("ناخوانا", ".story");
        await phone.SeesAsync("نمایش رویداد", "#faults");
        await phone.IsSoundAsync();

        byte[] otherSites = "id,lat,lon,open,close\nN1,39.27,-98.4,8:00,17:00"u8.ToArray();
        await town.Api.SendAsync(town.Api.As(Role.Dispatcher), HttpMethod.Post, "/imports/sites", otherSites, Cancellation);
        await page.GotoAsync("/audit");
        await tab.SeesAsync(Town.Markup, ".story");
        await tab.MapIsDrawnAsync();
        tab.Faults.ShouldBeEmpty();
    }

    // The first visit is late and its report is corrected. Another stop fails. A move puts an emergency on the van's second trip.
    private static async Task<(RouteStop First, RouteStop Second)> VisitASiteTwiceAsync(Town town, Route route)
    {
        var api = town.Api;
        var first = route.Stops[0];
        town.SkipTo((route.Return.Seconds / 3600) + 1);
        await town.ReportAsync(route.Vehicle, ["stops", first.Site], new { start = Later(first.Start, 3), delivered = 100 });
        await town.ReportAsync(
            route.Vehicle, ["stops", first.Site], new { start = Later(first.Start, 3), delivered = 1000, receivedBy = "Mina" });
        await town.ReportAsync(route.Vehicle, ["stops", route.Stops[1].Site], new { failed = "The gate was locked" });
        await town.ReportAsync(route.Vehicle, ["return"], new { time = route.Return });
        await api.SendAsync(
            api.As(Role.Dispatcher), HttpMethod.Put, ApiClient.Day(town.Date, "emergencies", first.Site), new { deliver = 500 },
            Cancellation);
        await ApproveIfAskedAsync(town);
        var move = new { site = first.Site, vehicle = route.Vehicle, pinned = true, reason = "This crew has the keys" };
        await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(town.Date, "overrides"), move, Cancellation);
        await ApproveIfAskedAsync(town);

        var trip = (await town.ReadDayAsync("plan")).GetProperty("routes").EnumerateArray()
            .Single(each => each.TryGetProperty("trip", out _));
        var second = new RouteStop(first.Site, ClockTime.Parse(trip.GetProperty("stops")[0].GetProperty("start").GetString()));
        town.SkipTo(17);
        await town.ReportAsync(route.Vehicle, ["stops", first.Site], new { trip = 2, start = Later(second.Start, 7), delivered = 500 });
        return (first, second);
    }

    private static async Task ApproveIfAskedAsync(Town town)
    {
        if ((await town.ReadDayAsync("plan")).GetProperty("status").GetString() == "awaiting-approval")
        {
            await town.Api.SendAsync(town.Api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(town.Date, "approval"), null, Cancellation);
        }
    }

    private static ClockTime Later(ClockTime time, int minutes) => new(time.Seconds + (60 * minutes));

    private static string Shown(ClockTime time) => time.ToString()[..5];
}
