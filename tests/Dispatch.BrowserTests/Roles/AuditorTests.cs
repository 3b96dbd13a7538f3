using Dispatch.Platform;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class AuditorTests(Stage stage)
{
    [Fact]
    public async Task An_auditor_sees_the_routes_only_once_the_vault_has_closed_and_can_replay_and_export_them()
    {
        using var town = await stage.TownAsync(behindGateway: true);
        await town.PublishAsync();
        await using var tab = await town.SignInAsync(Role.Auditor);
        await tab.MapIsDrawnAsync();
        await tab.Page.Locator("#moment").PressAsync("End");
        await tab.SeesAsync("withheld until the vault closes", "#map-day");
        (await tab.Page.Locator("#events").GetAttributeAsync("data-events")).ShouldNotContain("stops");

        await town.Rehearsal.EndAsync(TestContext.Current.CancellationToken);
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("Intact", ".tiles");
        await tab.SeesAsync("Revealed", "main > section:last-child");
        await tab.SeesAsync(Town.Markup, "#link-use");
        await Expect(tab.Page.Locator(".pin:not(.vault)")).Not.ToHaveCountAsync(0);
        await tab.IsSoundAsync();

        await tab.Page.Locator("#moment").PressAsync("Home");
        await Expect(tab.Page.Locator("#events strong")).ToHaveTextAsync(["Network set"]);
        await Expect(tab.Page.Locator(".pin:not(.vault)")).ToHaveCountAsync(0);

        var export = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.GetByText("Export the history").ClickAsync());
        (await File.ReadAllTextAsync(await export.PathAsync(), TestContext.Current.CancellationToken)).ShouldContain("plan-published");

        // Whoever pages through a long history has it verified once, when they ask.
        await tab.Page.GotoAsync("/audit?back=1");
        await Expect(tab.Page.Locator(".tiles")).ToHaveCountAsync(0);
        await tab.PressAsync("Verify the whole history");
        await tab.SeesAsync("Intact", ".tiles");
        tab.Faults.ShouldBeEmpty();
    }
}
