using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using Dispatch.Api.Operations;
using Dispatch.App.Demo;
using Dispatch.App.Samples;
using Dispatch.Domain;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Security;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using NodaTime;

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
        await tab.IsKeptForNoSignalAsync();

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

        // The signal that comes back is a Wi-Fi portal, which answers every address with its own page.
        var answered = new TaskCompletionSource();
        await tab.Page.Context.RouteAsync("**/*", async request =>
        {
            await request.FulfillAsync(new() { ContentType = "text/html", Body = "<h1>Welcome to the portal</h1>" });
            _ = request.Request.Method == "PUT" && answered.TrySetResult();
        });
        await tab.Page.Context.SetOfflineAsync(false);
        await answered.Task.WaitAsync(TestContext.Current.CancellationToken);
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("Stop 3 of 3");
        await tab.SeesAsync("Reports waiting to be sent: 2");

        // Some phones say that they are offline when they are not, and Safari before 16 lacks AbortSignal.timeout.
        await tab.Page.AddInitScriptAsync("Object.defineProperty(navigator, 'onLine', { value: false }); delete AbortSignal.timeout;");
        await tab.Page.Context.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.IgnoreErrors });
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("All sent");
        (await StatesAsync()).ShouldBe(["done", "failed", "planned"], ignoreOrder: true);

        // A correction keeps the visit's time, also when it goes back to the first amount.
        string first = (await TripAsync()).GetProperty("stops")[0].GetRawText();
        town.SkipTo(hour: 17, minute: 30);
        foreach (string delivered in new[] { "900", "1000" })
        {
            await tab.Page.Locator(".stop-name").Nth(1).ClickAsync();
            await tab.Page.GetByLabel("Delivered").FillAsync(delivered);
            await tab.PressAsync("Send the correction");
            await tab.SeesAsync("All sent");
            ((await TripAsync()).GetProperty("stops")[0].GetRawText() == first).ShouldBe(delivered == "1000");
        }

        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await Expect(tab.Page.GetByText("Time, seals and signature")).ToBeVisibleAsync();
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Screen });

        // The phone's own clock must do it, for there may be no signal when the vault closes.
        await tab.Page.Context.SetOfflineAsync(true);
        await tab.Page.Clock.SetFixedTimeAsync(DateTime.UtcNow.AddHours(12));
        await tab.PressAsync("Stop made");
        await tab.SeesAsync("Back to the vault by");
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("No route on this phone");
        await tab.SeesAsync("Reports waiting to be sent: 1");
        (await tab.Page.EvaluateAsync<string>("localStorage.getItem('dispatch-route')")).ShouldBeNull();

        // The van is late, and still has to report its return, and to correct a slip in it.
        town.SkipTo(hour: 19);
        await tab.Page.Context.SetOfflineAsync(false);
        await tab.Page.GetByLabel("Cash handed in").FillAsync("100");
        await tab.PressAsync("We are back");
        await tab.PressAsync("Correct the cash handed in");
        await tab.Page.GetByLabel("Cash handed in").FillAsync("1,000");
        await tab.PressAsync("Send the correction");
        await tab.SeesAsync("All sent");
        (await TripAsync()).GetProperty("cash").GetProperty("difference").GetDecimal().ShouldBe(0);
        await Expect(tab.Page.Locator("main")).Not.ToContainTextAsync(Town.Markup);
        (await tab.Page.EvaluateAsync<int>("localStorage.length")).ShouldBe(0);
        tab.Forgive("ERR_INTERNET_DISCONNECTED");
        tab.Forgive("EventSource's response has a MIME type");
        tab.Faults.ShouldBeEmpty();

        async Task<JsonElement> TripAsync() => (await town.ReadDayAsync("progress")).GetProperty("trips")[0];

        async Task<string[]> StatesAsync() =>
            [.. (await TripAsync()).GetProperty("stops").EnumerateArray().Select(stop => stop.GetProperty("state").GetString())];
    }

    [Fact]
    public async Task Two_phones_start_from_the_server_s_record_and_neither_overwrites_what_it_has_not_shown()
    {
        using var town = await stage.TownAsync(sites: 2, rules: """{"detourPercent": 0}""");
        string van = (await town.PublishAsync()).Routes.Single().Vehicle;
        await using var first = await town.SignInAsync(Role.Driver, van, phone: true);
        await first.PressAsync("I have the route");
        await first.PressAsync("We are leaving");
        foreach (string amount in new[] { "Collected", "Delivered" })
        {
            await first.Page.GetByLabel(amount).FillAsync("25,000,000,000");
            (await first.Page.GetByLabel(amount).EvaluateAsync<bool>("field => field.scrollWidth <= field.clientWidth")).ShouldBeTrue();
        }

        await first.PressAsync("Stop made");
        await first.SeesAsync("All sent");
        await first.IsSoundAsync();
        await CorrectFirstStopAsync(first, from: "25,000,000,000", to: "900");

        // A new sign-in opens what was reported, and its correction counts.
        await using var second = await town.SignInAsync(Role.Driver, van, phone: true);
        await CorrectFirstStopAsync(second, from: "900", to: "800");
        (await DeliveredAsync(0)).ShouldBe(800);
        await first.SeesAsync("800", "#sheet tbody");

        await second.Page.Context.SetOfflineAsync(true);
        await second.PressAsync("Stop made");
        await first.Page.GetByLabel("Delivered").FillAsync("700");
        await first.PressAsync("Stop made");
        await first.SeesAsync("All sent");
        await second.Page.Context.SetOfflineAsync(false);
        await second.SeesAsync("Another phone reported this first");
        await second.SeesAsync("Reports that were refused: 1");
        (await DeliveredAsync(1)).ShouldBe(700);
        await second.PressAsync("Send ours as a correction");
        await second.SeesAsync("All sent");
        (await DeliveredAsync(1)).ShouldBe(1000);

        // Signing out with no signal holds once the signal is back, and the next sign-in works.
        await second.Page.Context.SetOfflineAsync(true);
        await second.PressAsync("Sign out");
        await second.SeesAsync("You are signed out", "#step");
        (await second.Page.EvaluateAsync<int>("localStorage.length")).ShouldBe(0);
        await second.Page.Context.SetOfflineAsync(false);
        await second.Page.Locator("[name=token]").WaitForAsync();
        (await second.Page.Context.CookiesAsync()).ShouldNotContain(cookie => cookie.Name == "dispatch-session");
        await second.SignInAsync(await town.Api.TokenAsync(town.Api.As(Role.Driver, van)));
        await second.SeesAsync("Back to the vault by");

        await stage.Services.GetRequiredService<Revocations>().RevokeAsync(town.Api.Vault, van, TestContext.Current.CancellationToken);
        await first.SeesAsync("You are signed out", "#step");
        await Expect(first.Page.Locator("main")).Not.ToContainTextAsync(Town.Markup);
        (await first.Page.EvaluateAsync<int>("localStorage.length")).ShouldBe(0);

        async Task<decimal> DeliveredAsync(int stop) => (await town.ReadDayAsync("progress"))
            .GetProperty("trips")[0].GetProperty("stops")[stop].GetProperty("delivered").GetDecimal();

        static async Task CorrectFirstStopAsync(Tab phone, string from, string to)
        {
            await phone.Page.Locator(".stop-name").Nth(1).ClickAsync();
            await Expect(phone.Page.GetByLabel("Delivered")).ToHaveValueAsync(from);
            await phone.Page.GetByLabel("Delivered").FillAsync(to);
            await phone.PressAsync("Send the correction");
            await phone.SeesAsync("All sent");
        }
    }

    [Fact]
    public async Task A_driver_is_told_how_a_trip_has_changed_and_can_correct_the_first_trip_during_the_second()
    {
        using var town = await stage.TownAsync(sites: 3, rules: """{"detourPercent": 0}""");
        var route = (await town.PublishAsync()).Routes.Single();
        string spare = town.Scenario.Network.Vehicles.Single(van => van.Id != route.Vehicle).Id;
        string last = route.Stops[^1].Site;
        await using var tab = await town.SignInAsync(Role.Driver, route.Vehicle, phone: true);
        await tab.SeesAsync("Your route is ready");

        await tab.Page.Context.SetOfflineAsync(true);
        await tab.PressAsync("I have the route");
        await ChangeAsync(HttpMethod.Post, ["incidents"], new { kind = "van-out-of-service", vehicle = spare, reason = "A flat tyre" });
        await tab.Page.Context.SetOfflineAsync(false);
        await tab.PressAsync("We are leaving");
        await tab.SeesAsync("All sent");
        (await TripAsync(0)).GetProperty("acknowledged").GetBoolean().ShouldBeTrue();

        await ChangeAsync(HttpMethod.Post, ["incidents"], new { kind = "demand-cancelled", site = last, reason = "Not needed" });
        await tab.SeesAsync($"Do not go to {Town.Markup} {last[^1]}.", "#step");
        await tab.PressAsync("I have the route");
        await tab.PressAsync("Stop made");
        await tab.PressAsync("Stop made");
        town.SkipTo(hour: 10);
        await tab.Page.GetByLabel("Cash handed in").FillAsync("1000");
        await tab.PressAsync("We are back");
        await tab.SeesAsync("All sent");

        await ChangeAsync(HttpMethod.Put, ["emergencies", last], new { deliver = 5000 });
        var soon = TimeOnly.Parse((await TripAsync(1)).GetProperty("depart").GetString(), CultureInfo.InvariantCulture).AddMinutes(-5);
        town.SkipTo(soon.Hour, soon.Minute);
        await tab.SeesAsync("Trip 2, version", "#step");
        await tab.PressAsync("I have the route");

        await tab.Page.Locator("[data-trip='1'] .stop-name").First.ClickAsync();
        await tab.Page.GetByLabel("Loaded").FillAsync("3100");
        await tab.PressAsync("Send the correction");
        await tab.Page.Locator("[data-trip='1'] .stop-name", new() { HasText = "Not on your route" }).ClickAsync();
        await tab.Page.GetByLabel("Delivered").FillAsync("100");
        await tab.PressAsync("Stop made");
        await tab.SeesAsync("All sent");
        var cash = (await TripAsync(0)).GetProperty("cash");
        (cash.GetProperty("loaded").GetDecimal(), cash.GetProperty("delivered").GetDecimal()).ShouldBe((3100, 2100));

        await ChangeAsync(HttpMethod.Post, ["incidents"], new { kind = "demand-cancelled", site = last, reason = "Found the cash" });
        await tab.SeesAsync("This trip is called off", "#step");
        tab.Forgive("ERR_INTERNET_DISCONNECTED");
        await tab.IsSoundAsync();
        await tab.PressAsync("We have understood");
        await tab.SeesAsync("All sent");
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("The day is done");

        async Task<JsonElement> TripAsync(int place) => (await town.ReadDayAsync("progress")).GetProperty("trips")[place];

        async Task ChangeAsync(HttpMethod method, string[] path, object body)
        {
            var day = await town.Api.SendAsync(town.Api.As(Role.Dispatcher), method, ApiClient.Day(town.Date, path), body, default);
            if (day.GetProperty("status").GetString() != "published")
            {
                await town.Api.SendAsync(town.Api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(town.Date, "approval"), null, default);
            }
        }
    }

    [Theory]
    [InlineData("en", "I have the route", "We are leaving", "Stop made")]
    [InlineData("fa", "مسیر را دریافت کردم", "حرکت کردیم", "توقف انجام شد")]
    public async Task A_crew_follows_its_leg_s_own_path_and_saves_it_with_no_signal_and_the_sheets_name_the_streets(
        string language, string acknowledge, string leave, string stopMade)
    {
        using var town = await stage.TownOnMapAsync(sites: 5);
        var route = (await town.PublishAsync()).Routes.MaxBy(route => route.Stops.Count);
        var departure = new LocalTime(0, 0).PlusSeconds(route.Depart.Seconds);
        town.SkipTo(departure.Hour, departure.Minute);
        var legs = (await town.ReadDayAsync("routes", route.Vehicle, "paths")).Deserialize<TripPaths>(DomainJson.Options).Legs;
        await using var tab = await town.SignInAsync(Role.Driver, route.Vehicle, phone: true, language);
        await tab.MapIsDrawnAsync();
        await tab.IsSoundAsync();
        await tab.IsKeptForNoSignalAsync();

        await tab.Page.Context.SetOfflineAsync(true);
        await tab.PressAsync(acknowledge);
        await tab.PressAsync(leave);
        await tab.PressAsync(stopMade);
        await tab.Page.ReloadAsync();

        await Expect(tab.Page.Locator("#map")).ToHaveAttributeAsync("data-drawn", $"{EncodedLine.Decode(legs[1].Line).Length}");
        await Expect(tab.Page.Locator(".street-names li")).ToHaveTextAsync(legs[1].Streets);
        await tab.SeesAsync(SampleStreets.Map.Attribution, "#map");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.GetByText("GPX").ClickAsync());
        var gpx = XDocument.Load(await download.PathAsync()).Descendants().ToLookup(node => node.Name.LocalName);
        gpx["wpt"].Count().ShouldBe(route.Stops.Count);
        gpx["trkpt"].Select(point => LinePoint.Of(new((double)point.Attribute("lat"), (double)point.Attribute("lon"))))
            .ShouldBe(legs.SelectMany(leg => EncodedLine.Decode(leg.Line)));
        tab.Forgive("ERR_INTERNET_DISCONNECTED");
        tab.Faults.ShouldBeEmpty();

        await using var office = await town.SignInAsync(Role.Dispatcher, language: language);
        await office.Page.GotoAsync($"/sheet?date={town.Date:uuuu-MM-dd}&vehicle={Uri.EscapeDataString(route.Vehicle)}");
        foreach (var page in new[] { tab.Page, office.Page })
        {
            await page.EmulateMediaAsync(new() { Media = Media.Print });
            await Expect(page.Locator("tr.streets:visible")).ToContainTextAsync(legs.Select(leg => leg.Streets[^1]));
        }
    }
}
