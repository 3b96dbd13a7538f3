using Dispatch.Platform.Security;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class IncidentTests(Stage stage)
{
    [Fact]
    public async Task Each_kind_of_incident_changes_the_day_and_an_emergency_that_no_van_can_carry_says_so()
    {
        using var town = await stage.TownAsync(sites: 3, rules: """{"detourPercent": 0}""");
        var route = (await town.PublishAsync()).Routes.Single();
        await using var tab = await town.SignInAsync(Role.Dispatcher);

        await ReportAsync(("kind", "demand-cancelled"), ("site", "B/3"));
        await tab.SeesAsync("0 of 2", "#van-list");
        await ReportAsync(("kind", "van-out-of-service"), ("vehicle", route.Vehicle));
        await Expect(tab.Page.Locator("#van-list li", new() { HasText = route.Vehicle })).ToContainTextAsync("Out of service");
        await ReportAsync(("kind", "link-closed"), ("from", town.Api.Vault), ("to", "B/1"));
        var plan = await town.ReadDayAsync("plan");
        plan.GetProperty("routes")[0].GetProperty("stops").EnumerateArray().Select(stop => stop.GetProperty("site").GetString())
            .ShouldBe(["B/2", "B/1"]);

        await tab.SubmitAsync("Raise an emergency", "Plan it in", ("site", "B/3"), ("deliver", "9,000,000"), ("priority", "5"));
        await tab.SeesAsync("No van can serve that site today.", "#toast");
        await tab.Page.GotoAsync("/language/fa?back=/today");
        await tab.SeesAsync("به روز بعد منتقل می‌شود.", "#attention-list");

        await Chromium.LoadedAsync(tab.Page);
        await tab.Page.Locator("#open-move").ClickAsync();
        await tab.Dialog.Locator("[name=position]").FillAsync("9");
        await tab.Dialog.Locator("[name=site]").SelectOptionAsync("B/1");
        await tab.Dialog.Locator("[name=vehicle]").SelectOptionAsync(plan.GetProperty("routes")[0].GetProperty("vehicle").GetString());
        await tab.SeesAsync("جایگاه ۹ را ندارد.", "#effect");
        await tab.Page.Keyboard.PressAsync("Escape");

        await tab.Page.Locator("#sheet-0").ClickAsync();
        await tab.SeesAsync($"{Town.Markup} 2", "#stops");
        await tab.IsSoundAsync();

        Task ReportAsync(params (string, string)[] fields) =>
            tab.SubmitAsync("Report an incident", "Plan again", [.. fields, ("reason", "News from the road.")]);
    }

    [Fact]
    public async Task A_report_reaches_the_page_without_the_plan_being_sent_again_and_midnight_brings_the_next_day()
    {
        using var town = await stage.TownAsync(sites: 3, rules: """{"detourPercent": 0}""");
        var route = (await town.PublishAsync()).Routes.Single();
        await using var tab = await town.SignInAsync(Role.Dispatcher);

        var refresh = await tab.Page.RunAndWaitForResponseAsync(
            () => town.ReportAsync(route.Vehicle, ["stops", route.Stops[0].Site], new { failed = Town.Markup }), "**/today");
        await Expect(tab.Page.Locator("#timeline .stop[data-state=failed]")).ToHaveCountAsync(1);
        await tab.SeesAsync("0 of 3 Failed: 1", "#glance");
        string sent = await refresh.TextAsync();
        new[] { "data-plan", "data-places", "<dialog" }.ShouldAllBe(heavy => !sent.Contains(heavy));

        stage.Clock.SkipTo(town.Date.PlusDays(1).AtMidnight().InUtc().ToInstant());
        await tab.Page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
        await Expect(tab.Page.Locator("#emergency form"))
            .ToHaveAttributeAsync("data-path", $"/days/{town.Date.PlusDays(1):uuuu-MM-dd}/emergencies/{{site}}");
        tab.Faults.ShouldBeEmpty();
    }
}
