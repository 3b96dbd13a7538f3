using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class ManyTabsTests(Stage stage)
{
    [Fact]
    public async Task Seven_tabs_of_Today_share_one_stream_which_outlives_the_tab_that_opened_it()
    {
        using var town = await stage.TownAsync(sites: 2);
        await using var first = await town.SignInAsync(Role.Dispatcher);
        var pages = new List<IPage>();
        for (int tab = 0; tab < 6; tab++)
        {
            var page = await first.Page.Context.NewPageAsync();

            // With no slow timer of its own, a page changes only on a notice.
            await page.AddInitScriptAsync("const set = setTimeout; window.setTimeout = (then, ms) => ms < 20000 ? set(then, ms) : 0;");
            await page.GotoAsync(first.Page.Url);
            pages.Add(page);
        }

        first.Faults.ShouldBeEmpty();
        await first.Page.CloseAsync();
        await Expect(pages[0].Locator("main")).ToContainTextAsync("No plan for this day");

        await town.PublishAsync();

        foreach (var page in pages)
        {
            await Expect(page.Locator("h1")).ToContainTextAsync("Published");
        }
    }
}
