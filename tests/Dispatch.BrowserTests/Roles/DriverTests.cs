using System.Text.Json;
using Dispatch.Platform;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class DriverTests(Stage stage)
{
    [Fact]
    public async Task A_driver_reports_with_no_signal_loses_nothing_and_keeps_no_route_after_the_day()
    {
        using var town = await stage.TownAsync(sites: 3, rules: """{"detourPercent": 0}""", behindGateway: true);
        var route = (await town.PublishAsync()).Routes.Single();
        await using var tab = await town.SignInAsync(Role.Driver, route.Vehicle, phone: true);
        await tab.PressAsync("I have the route");
        await tab.PressAsync("We are leaving");
        await tab.SeesAsync(Town.Markup, "#step h2");
        await tab.SeesAsync("All sent");
        await tab.IsSoundAsync();
        await tab.Page.EvaluateAsync("async () => { while (!await caches.match('/driver')) await new Promise(requestAnimationFrame); }");

        town.SkipTo(hour: 17);
        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Page.EvaluateAsync("for (const tap of [1, 2]) document.querySelector('#step .btn-primary').click()");
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("Stop 2 of 3");
        await tab.Page.GetByText("We could not make this stop").ClickAsync();
        await tab.Page.GetByLabel("Reason").FillAsync("closed");
        await tab.PressAsync("Report it as failed");
        await tab.SeesAsync("Reports waiting to be sent: 2");
        (await StatesAsync()).ShouldBe(["planned", "planned", "planned"]);

        await tab.Page.Context.SetOfflineAsync(false);
        await tab.SeesAsync("All sent");
        (await StatesAsync()).ShouldBe(["done", "failed", "planned"], ignoreOrder: true);
        await tab.PressAsync("Stop made");
        await tab.SeesAsync("All sent");

        // A correction keeps the visit's time, also when it goes back to the first amount.
        string first = (await TripAsync()).GetProperty("stops")[0].GetRawText();
        town.SkipTo(hour: 17, minute: 30);
        foreach (string delivered in new[] { "900", "1000" })
        {
            await tab.Page.Locator(".stop-name").First.ClickAsync();
            await tab.Page.GetByLabel("Delivered").FillAsync(delivered);
            await tab.PressAsync("Stop made");
            await tab.SeesAsync("All sent");
            ((await TripAsync()).GetProperty("stops")[0].GetRawText() == first).ShouldBe(delivered == "1000");
        }

        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(tab.Page.GetByText("Time, seals and signature")).ToBeVisibleAsync();
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Screen });

        // The phone's own clock must do it, for there may be no signal when the vault closes.
        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Page.Clock.SetFixedTimeAsync(DateTime.UtcNow.AddHours(12));
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("No route on this phone");
        (await tab.Page.EvaluateAsync<int>("localStorage.length")).ShouldBe(0);

        // The van is late, and still has to report its return, and to correct a slip in it.
        town.SkipTo(hour: 19);
        await tab.Page.Context.SetOfflineAsync(false);
        await tab.Page.GetByLabel("Cash handed in").FillAsync("100");
        await tab.PressAsync("We are back");
        await tab.Page.GetByText("Correct the cash handed in").ClickAsync();
        await tab.Page.GetByLabel("Cash handed in").FillAsync("1,000");
        await tab.PressAsync("Send");
        await tab.SeesAsync("All sent");
        (await TripAsync()).GetProperty("cash").GetProperty("difference").GetDecimal().ShouldBe(0);
        await Expect(tab.Page.Locator("main")).Not.ToContainTextAsync(Town.Markup);
        (await tab.Page.EvaluateAsync<int>("localStorage.length")).ShouldBe(0);
        tab.Forgive("ERR_INTERNET_DISCONNECTED");
        tab.Faults.ShouldBeEmpty();

        async Task<JsonElement> TripAsync() => (await town.ReadDayAsync("progress")).GetProperty("trips")[0];

        async Task<string[]> StatesAsync() =>
            [.. (await TripAsync()).GetProperty("stops").EnumerateArray().Select(stop => stop.GetProperty("state").GetString())];
    }
}
