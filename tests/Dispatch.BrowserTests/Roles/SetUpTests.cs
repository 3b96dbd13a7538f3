using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class SetUpTests(Stage stage)
{
    [Fact]
    public async Task A_new_vault_is_set_up_from_files_and_its_first_day_is_planned_again_and_cancelled()
    {
        using var town = stage.NewTown(sites: 1, rules: Town.NeedsWaiver, behindGateway: true);
        using var network = new MemoryStream();
        ScenarioFile.WriteNetwork(network, town.Scenario.Network);
        await using var tab = await town.SignInAsync(Role.Dispatcher);
        await tab.ChooseFileAsync("main", "network.json", """{"timeZone": "Mars"}"""u8.ToArray());
        await tab.PressAsync("Set up the vault");
        await tab.SeesAsync("timeZone", ".faults");
        await tab.ChooseFileAsync("main", "network.json", network.ToArray());
        await tab.PressAsync("Set up the vault");
        await tab.SeesAsync("No plan for this day");
        tab.Forgive("status of 40");

        await tab.Page.GotoAsync("/network");
        await tab.Page.Locator("#upload-sites summary").ClickAsync();
        await tab.Page.Locator("#upload-sites [name=no-position]").SelectOptionAsync("skip");
        await tab.Page.Locator("#upload-sites [name=lat-lon]").SelectOptionAsync("swapped");
        await tab.Page.Locator("#upload-sites [name=column]").FillAsync("id=Nr; open=Auf;");
        await UploadAsync("sites", "Nr,name,lat,lon,Auf,close\nN1,North,-98.4,39.27,8:00,17:00\nS1,South,-98.4,39.23,8:00,17:00\nX,Lost"u8
            .ToArray(), "To be removed: B/1", "2 sites");
        await UploadAsync("vehicles", "id,cashLimit\nonly,5000"u8.ToArray(), "Removed: 2.", "2 sites");
        await Expect(tab.Page.Locator("[name=id]")).ToHaveValueAsync("only");

        await tab.Page.GotoAsync("/demands");
        foreach (string site in new[] { "N1", "S1" })
        {
            await tab.SubmitAsync("Post for a site", "Post", ("site", site), ("deliver", "700"));
        }

        await tab.SubmitAsync("Withdraw a demand", "Withdraw", ("site", "S1"));
        await tab.SeesAsync("No visit", "#demand-rows");
        await tab.SubmitAsync("Close and plan", "Close the day");
        await tab.SubmitAsync("Plan again", "Plan again", ("reason", "Try for no waiver."));
        await Expect(tab.Page.Locator("#timeline")).ToHaveAttributeAsync("data-edition", "awaiting-approval 2");
        await tab.SubmitAsync("Cancel the day", "Cancel the day", ("reason", Town.Markup));
        await tab.SeesAsync(Town.Markup, "#decision");
        (await town.ReadDayAsync("plan")).GetProperty("status").GetString().ShouldBe("cancelled");
        tab.Faults.ShouldBeEmpty();

        async Task UploadAsync(string what, byte[] sheet, string previewed, string stored)
        {
            await tab.ChooseFileAsync($"#upload-{what}", $"{what}.csv", sheet);
            await tab.Page.Locator($"#upload-{what} [value=preview]").ClickAsync();
            await tab.SeesAsync(previewed, $"#upload-{what}");
            await tab.PressAsync("Store");
            await Expect(tab.Page.Locator($"#upload-{what} .preview")).ToBeEmptyAsync();
            await tab.SeesAsync(stored);
        }
    }
}
