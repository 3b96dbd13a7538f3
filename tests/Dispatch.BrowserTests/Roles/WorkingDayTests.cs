using Dispatch.App.Demo;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class WorkingDayTests(Stage stage)
{
    [Fact]
    public async Task A_dispatcher_keeps_a_van_in_and_its_twin_s_trips_and_breaks_show_on_every_page()
    {
        using var town = await stage.TownAsync();
        await PatchAsync(town, new
        {
            vehicles = town.Scenario.Network.Vehicles.Select(van => van with
            {
                CashLimit = 3000,
                MaxTrips = 2,
                Break = new(30, 60),
                Costs = new(100, 1, 40),
            }),
        });
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await OpenAsync(tab, "/fleet");
        await tab.Page.Locator("[name=out]").First.CheckAsync();
        await tab.Page.Locator("[name=note]").First.FillAsync(Town.Markup);
        await tab.Page.Locator("[name=from]").Last.FillAsync("9:30");
        await tab.PressAsync("Save the vans");
        await tab.SeesAsync("Saved.", "#toast");
        await tab.IsSoundAsync();

        var plan = await town.PublishAsync();
        plan.Routes.Select(route => route.Vehicle).ShouldBe(["<b>van 2", "<b>van 2"]);
        await OpenAsync(tab, $"/fleet?date={town.Date:uuuu-MM-dd}");
        await tab.SeesAsync("its vans are fixed", "#fixed");
        await OpenAsync(tab, "/today");
        await tab.SeesAsync("At the vault", "#duties");
        await tab.SeesAsync("Cost", "#glance");
        await Expect(tab.Page.Locator(".lane .pause.rest")).ToHaveCountAsync(1);
        await tab.IsSoundAsync();
        await tab.Page.Locator("#sheet-0").ClickAsync();
        await tab.SeesAsync("reload, and a break of 30 minutes", "#sheet");

        await using var phone = await town.SignInAsync(Role.Driver, "<b>van 2", phone: true);
        await phone.SeesAsync("reload, and a break of 30 minutes");
        await phone.IsSoundAsync();
    }

    [Fact]
    public async Task A_dispatcher_edits_the_traffic_and_adopts_what_the_crews_reports_bear_out()
    {
        using var town = await stage.TownAsync(sites: 56);
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await OpenAsync(tab, "/traffic");
        await tab.SeesAsync("too few reports", "#experience");
        await town.PublishAsync();
        var crews = new Crews(town.Scenario.Network, town.Api, stage.Clock);
        await crews.TakeAsync(town.Date, new(), TestContext.Current.CancellationToken);
        await crews.DriveUntilAsync(Instant.MaxValue, TestContext.Current.CancellationToken);

        // The crews drove on empty roads, so this is wrong.
        await using var later = await town.SignInAsync(Role.Dispatcher);
        await OpenAsync(later, "/traffic");
        await later.SeesAsync("Keep them.", "#experience");
        await later.PressAsync("Add a time");
        await later.Page.Locator("#traffic [name=from]").FillAsync("7:00");
        await later.Page.Locator("#traffic [name=factor]").FillAsync("2.5");
        await later.Page.GetByLabel("Sunday").SetCheckedAsync(town.Date.DayOfWeek == IsoDayOfWeek.Sunday);
        await later.PressAsync("Save the traffic");
        await later.Page.Locator("#proposed-traffic").WaitForAsync();
        await Chromium.LoadedAsync(later.Page);
        await later.IsSoundAsync();
        await later.PressAsync("Adopt the proposal");

        await later.SeesAsync("Keep them.", "#experience");
        var steps = (await town.ReadAsync("")).GetProperty("traffic").EnumerateArray();
        steps.ShouldContain(step => step.GetProperty("from").GetString() == "08:00:00" && step.GetProperty("factor").GetDouble() == 1);
    }

    private static async Task OpenAsync(Tab tab, string path)
    {
        await tab.Page.GotoAsync(new Uri(new(tab.Page.Url), path).AbsoluteUri);
        await Chromium.LoadedAsync(tab.Page);
    }

    private static async Task PatchAsync(Town town, object settings) =>
        await town.Api.SendAsync(town.Api.As(Role.Dispatcher), HttpMethod.Patch, "", settings, TestContext.Current.CancellationToken);
}
