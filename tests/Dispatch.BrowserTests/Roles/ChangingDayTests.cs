using Dispatch.App.Demo;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class ChangingDayTests(Stage stage)
{
    private const string OneRoute = """{"detourPercent": 0}""";

    [Fact]
    public async Task Two_dispatchers_see_each_others_moves_pins_and_news_and_neither_is_told_of_a_change_that_was_not_made()
    {
        using var town = await stage.TownAsync(sites: 3, rules: OneRoute, behindGateway: true);
        var route = (await town.PublishAsync()).Routes.Single();
        await using var sara = await town.SignInAsync(Role.Dispatcher, "sara");
        await using var omid = await town.SignInAsync(Role.Dispatcher, "omid");
        var effect = omid.Page.Locator("#effect");

        await omid.PressAsync("Move a stop");
        await omid.Dialog.Locator("[name=site]").SelectOptionAsync("B/1");
        await omid.Dialog.Locator("[name=vehicle]").SelectOptionAsync(route.Vehicle);
        await omid.SeesAsync($"{Town.Markup} 1 would be stop", "#effect");
        await omid.Dialog.Locator("[name=site]").SelectOptionAsync("");
        await Expect(effect).ToBeEmptyAsync();
        await omid.Dialog.Locator("[name=site]").SelectOptionAsync("B/2");
        await omid.SeesAsync($"{Town.Markup} 2 would be stop", "#effect");

        await sara.SubmitAsync("Report an incident", "Plan again", ("kind", "demand-cancelled"), ("site", "B/2"), ("reason", "Shut"));
        await sara.SeesAsync("The day was planned again.", "#toast");
        await omid.SeesAsync("B/2 has no order", "#effect");
        await omid.Page.Keyboard.PressAsync("Escape");
        await omid.SubmitAsync("Report an incident", "Plan again", ("kind", "demand-cancelled"), ("site", "B/2"), ("reason", "Shut"));
        await omid.SeesAsync("Nothing has changed.", "#toast");

        await DecideOnPinAsync(town, "rejection");
        await sara.SeesAsync("The manager asked", "#set-aside");
        await omid.SeesAsync($"Rejected by approver: {Town.Markup}", "#set-aside");
        await DecideOnPinAsync(town, "approval");
        await sara.SeesAsync($"{Town.Markup} 3", "#pins");
        await sara.IsSoundAsync();
        await omid.SubmitAsync("Remove the pin", "Submit for approval", ("reason", "No longer"));
        await sara.SeesAsync("Its removal awaits approval", "#pins");
        await using var approver = await town.SignInAsync(Role.Approver);
        await approver.SeesAsync("loses its pin", ".effect");
        await approver.PressAsync("Approve and publish");
        await Expect(sara.Page.Locator("#pins table")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_van_that_breaks_down_on_its_second_trip_keeps_its_cash_in_view_and_the_branch_sees_each_visit()
    {
        using var town = await stage.TownAsync(sites: 1, rules: OneRoute);
        var route = (await town.PublishAsync()).Routes.Single();
        string van = route.Vehicle;
        await BreakDownAsync(town, town.Scenario.Network.Vehicles.Single(other => other.Id != van).Id);
        town.SkipTo(12);
        await town.ReportAsync(van, ["stops", "B/1"], new { start = route.Stops[0].Start, delivered = 1000 });
        await town.ReportAsync(van, ["return"], new { time = route.Return, returned = 0 });
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.SubmitAsync("Raise an emergency", "Plan it in", ("site", "B/1"), ("deliver", "597,000"));
        await tab.SeesAsync("trip 2", "#van-list");
        await using var branch = await town.SignInAsync(Role.Branch, "B/1", phone: true);
        await Expect(branch.Page.Locator("#days .tile strong")).ToHaveTextAsync(["Served: 08:00 to 10:00", "12:00 to 14:00"]);
        await branch.SeesAsync("Delivered 1,000, collected 0", "#days");

        town.SkipTo(12, 11);
        string departure = ApiClient.Day(town.Date, "routes", van, "departure") + "?trip=2";
        await town.Api.SendAsync(
            town.Api.As(Role.Driver, van), HttpMethod.Put, departure, new { time = ClockTime.At(12, 11) },
            TestContext.Current.CancellationToken);
        await BreakDownAsync(town, van);

        await tab.SeesAsync("597,000 on board, by the reports; 597,000 of it out of service", "#glance");
        await tab.SeesAsync("Out of service, with 597,000", "#van-list");
        await tab.IsSoundAsync();
        await branch.Page.ReloadAsync();
        await branch.SeesAsync("Cancelled: 12:00 to 14:00", "#days");
        await branch.IsSoundAsync();
    }

    private static async Task BreakDownAsync(Town town, string vehicle) => await town.Api.SendAsync(
        town.Api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(town.Date, "incidents"),
        new { kind = "van-out-of-service", vehicle, reason = "A flat tyre" }, default);

    private static async Task DecideOnPinAsync(Town town, string verdict)
    {
        var api = town.Api;
        var pin = new { site = "B/3", pinned = true, reason = "The manager asked" };
        await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(town.Date, "overrides"), pin, default);
        await api.SendAsync(
            api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(town.Date, verdict), new { reason = Town.Markup }, default);
    }
}
