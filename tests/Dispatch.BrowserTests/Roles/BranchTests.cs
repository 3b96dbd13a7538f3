using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class BranchTests(Stage stage)
{
    [Fact]
    public async Task A_branch_posts_in_Persian_digits_corrects_it_and_later_sees_its_window()
    {
        using var town = await stage.TownAsync(behindGateway: true);
        await using var tab = await town.SignInAsync(Role.Branch, "B/2", phone: true, language: "fa");
        await Expect(tab.Page.Locator("html")).ToHaveAttributeAsync("dir", "rtl");
        await tab.SeesAsync(Town.Markup, "h1");
        var deliver = tab.Page.Locator("[name=deliver]");

        await tab.PressAsync("ارسال");
        (await deliver.EvaluateAsync<string>("field => field.validationMessage")).ShouldContain("مبلغی بنویسید");
        await deliver.FillAsync("1.000");
        (await deliver.EvaluateAsync<bool>("field => field.validity.valid")).ShouldBeFalse("a thousand to some, and one to others");
        foreach (var (typed, shown, meant) in new[] { ("۱۲۰۰۰۰", "۱۲۰٬۰۰۰", 120_000m), ("۹۵٬۰۰۰٫۵", "۹۵٬۰۰۰٫۵۰", 95_000.5m) })
        {
            await deliver.FillAsync(typed);
            await tab.PressAsync("ارسال");
            await tab.SeesAsync(shown, "#days");
            (await town.ReadDayAsync("demands"))[0].GetProperty("deliver").GetDecimal().ShouldBe(meant);
        }

        await tab.IsSoundAsync();
        await tab.PressAsync("دیگر به خودرو نیازی نداریم");
        await Expect(deliver).ToBeEmptyAsync();
        (await town.ReadDayAsync("demands")).GetArrayLength().ShouldBe(0);

        int hour =
            (await town.PublishAsync()).Routes.SelectMany(route => route.Stops).Single(stop => stop.Site == "B/2").Start.Seconds / 7200 * 2;
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "English" }).ClickAsync();
        await tab.SeesAsync($"{hour:00}:00 to {hour + 2:00}:00");

        await tab.Page.GotoAsync("/today");
        tab.Page.Url.ShouldEndWith("/branch");
        await tab.IsSoundAsync();
    }
}
