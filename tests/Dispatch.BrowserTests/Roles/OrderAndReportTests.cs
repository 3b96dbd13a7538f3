using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class OrderAndReportTests(Stage stage)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_branch_orders_notes_and_coin_and_a_manager_finds_them_in_the_reports_with_a_proof()
    {
        using var town = await stage.TownAsync();
        var dispatcher = town.Api.As(Role.Dispatcher);
        await town.Api.SendAsync(dispatcher, HttpMethod.Patch, "", new { currency = "EUR", rates = new { GBP = 1.16 } }, Token);
        await OrderAsync(town);

        var order = (await town.ReadDayAsync("demands", "B/2")).Deserialize<Demand>(DomainJson.Options);
        order.ShouldBe(new("B/2", 2520, 700)
        {
            Lines =
            [
                new(LineKind.Deliver, "GBP", 20, 100),
                new(LineKind.Deliver, "EUR", 0.5m, 400) { Coin = true },
                new(LineKind.Collect, "EUR") { Amount = 700 },
            ],
            Reference = Town.Markup,
            Until = ClockTime.At(16),
        });
        await town.Rehearsal.PlayAsync(town.Scenario.Days[0] with { Demands = [new("B/1", 1000, 0)] }, Token);
        var crews = new Crews(town.Scenario.Network, town.Api, stage.Clock);
        await crews.TakeAsync(town.Date, new(ClosedSite: "B/1"), Token);
        await crews.DriveUntilAsync(NodaTime.Instant.MaxValue, Token);

        await using var tab = await town.SignInAsync(Role.Manager);
        await tab.SeesAsync("None of these days has been driven yet");
        town.SkipTo(18);
        (string Link, string Shown)[] reports =
            [("Service", "1 of 2"), ("Fleet", "Peak cash"), ("Risk", "Ambush loss"), ("Cash", "GBP 2,000")];
        foreach (var (link, shown) in reports)
        {
            await tab.Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).ClickAsync();
            await tab.SeesAsync(shown);
            await tab.Page.Locator("canvas[width]").First.WaitForAsync();
        }

        await tab.IsSoundAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.GetByText("Download as CSV").ClickAsync());
        (await File.ReadAllTextAsync(await download.PathAsync(), TestContext.Current.CancellationToken)).ShouldContain("served,GBP,2000");
        await tab.Page.Locator(".proof-link").First.ClickAsync();
        await tab.SeesAsync("400 × EUR 0.50 coin");
        await tab.SeesAsync(Town.Markup, ".proof");
        await tab.IsSoundAsync();
    }

    private static async Task OrderAsync(Town town)
    {
        await using var tab = await town.SignInAsync(Role.Branch, "B/2", phone: true);
        await Chromium.LoadedAsync(tab.Page);
        foreach (var (form, currency, denomination, count) in new[] { ("note", "GBP", "20", "100"), ("coin", "EUR", "0.50", "400") })
        {
            await tab.PressAsync("Add notes or coin");
            var row = tab.Page.Locator(".order-lines tr").Last;
            await row.Locator("[name=form]").SelectOptionAsync(form);
            await row.Locator("[name=currency]").SelectOptionAsync(currency);
            await row.Locator("[name=denomination]").FillAsync(denomination);
            await row.Locator("[name=count]").FillAsync(count);
        }

        await Expect(tab.Page.Locator("[name=deliver]")).ToHaveValueAsync("2,520");
        await tab.Page.GetByText("Reference, note and appointment").ClickAsync();
        await tab.FillAsync(("Collect from us", "700"), ("Your reference", Town.Markup), ("Come until", "16:00"));
        await tab.PressAsync("Send");
        await tab.SeesAsync("100 × GBP 20", "#days");

        // What is stored is shown again, and sending it unchanged loses nothing.
        await tab.Page.ReloadAsync();
        await Chromium.LoadedAsync(tab.Page);
        await tab.PressAsync("Send");
        await tab.SeesAsync("Sent.", "#toast");
        await tab.IsSoundAsync();
    }
}
