using Dispatch.App.Demo;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Security;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class OfficerTests(Stage stage)
{
    [Fact]
    public async Task The_risk_page_shows_three_robbers_and_their_takes_through_the_day()
    {
        using var town = await stage.TownOnMapAsync();
        var plan = await town.PublishAsync();
        await using var tab = await town.SignInAsync(Role.Approver);
        await tab.SeesAsync($"Ambush loss {plan.AmbushLoss:#,0}", ".tiles");

        await tab.Page.GotoAsync("/risk");
        await tab.MapIsDrawnAsync();

        await tab.SeesAsync($"Proven floor {plan.AmbushFloor():#,0}", ".tiles");
        await Expect(tab.Page.Locator("#robbers h2")).ToHaveTextAsync(["At a kerb", "In a street", "On a link"]);
        await tab.SeesAsync($"{plan.Guarded.Take:#,0}", "#guarded");
        var choke = (await town.ReadDayAsync("robbers")).GetProperty("chokePoints")[0].GetProperty("target");
        await tab.SeesAsync(choke.GetProperty("street").GetString(), "#choke-points");
        await tab.SeesAsync("An estimate of what each site would save", "#narrow-hours");
        await tab.SeesAsync("“Chosen” is how often", "#targets-key");
        await tab.IsSoundAsync();

        const string Picture = "document.querySelector('#map .leaflet-overlay-pane canvas').toDataURL()";
        string wholeDay = await tab.Page.EvaluateAsync<string>(Picture);
        await tab.Page.Locator("#watch").FillAsync("8");
        await tab.SeesAsync("A watch of 30 min, from about", "#watch-shown");
        await tab.Page.WaitForFunctionAsync($"before => {Picture} !== before", wholeDay);
        await tab.Page.GetByLabel("Likeliest links").CheckAsync();
        await Expect(tab.Page.Locator("#watch")).ToBeDisabledAsync();

        await using var persian = await town.SignInAsync(Role.Dispatcher, phone: true, language: "fa");
        await persian.Page.GotoAsync("/risk");
        await persian.MapIsDrawnAsync();
        await persian.SeesAsync("گلوگاه‌ها", "#choke-points");
        await persian.IsSoundAsync();
    }

    [Fact]
    public async Task With_no_lottery_the_risk_page_says_so_and_shows_no_bare_dash()
    {
        using var town = stage.NewTown(sites: 6, """{"watchMinutes": 30}""", behindGateway: false);
        var shortest = town.Scenario with { Network = town.Scenario.Network with { Policy = Policy.Shortest } };
        await new Rehearsal(shortest, town.Api, stage.Clock, _ => { }).SetNetworkAsync(TestContext.Current.CancellationToken);
        await town.PublishAsync();
        await using var tab = await town.SignInAsync(Role.Dispatcher);

        await tab.Page.GotoAsync("/risk");
        await tab.MapIsDrawnAsync();

        await tab.SeesAsync("planned with no lottery", "#no-lottery");
        await tab.SeesAsync("no street map", "#choke-points");
        await Expect(tab.Page.Locator("main")).Not.ToContainTextAsync("–");
        await tab.IsSoundAsync();
    }
}
