using Dispatch.Platform.Security;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class SignInTests(Stage stage)
{
    [Fact]
    public async Task Only_a_valid_token_signs_in_and_only_the_pages_own_proof_changes_anything()
    {
        using var town = await stage.TownAsync();
        await using var tab = await stage.OpenAsync();
        (await tab.Page.GotoAsync("/today")).Headers["content-security-policy"].ShouldStartWith("default-src 'self';");
        await tab.Page.GetByLabel("Access token").FillAsync("not.a.token");
        await tab.PressAsync("Sign in");
        await tab.SeesAsync("not valid here");
        await tab.IsSoundAsync();
        (await tab.Page.APIRequest.GetAsync("/demo/dispatcher")).Status.ShouldBe(404);

        await tab.SignInAsync($"Bearer {await town.Api.TokenAsync(town.Api.As(Role.Dispatcher))} ");
        (await tab.Page.EvaluateAsync<string>("document.cookie + location.search")).ShouldBeEmpty();
        const string Patch = """
            async proof => (await fetch(document.body.dataset.api, {
              method: 'PATCH', headers: { 'X-Anti-Forgery': proof ?? document.body.dataset.proof } })).status
            """;
        (await tab.Page.EvaluateAsync<int>(Patch, "forged"), await tab.Page.EvaluateAsync<int>(Patch, null)).ShouldBe((401, 200));

        await tab.Page.GotoAsync("/language/fa?back=//elsewhere.invalid");
        tab.Page.Url.ShouldBe($"{stage.Url}/today");
        await tab.PressAsync("خروج");
        await tab.SeesAsync("توکن دسترسی");
        (await tab.Page.Context.CookiesAsync()).ShouldNotContain(cookie => cookie.Name == "dispatch-session");
    }

    [Theory]
    [InlineData("/demands?date=2027-01-04", true)]
    [InlineData("/network", true)]
    [InlineData("//elsewhere.invalid/today", false)]
    [InlineData("/\\elsewhere.invalid", false)]
    [InlineData("https://elsewhere.invalid/today", false)]
    [InlineData("/today/../sign-out", false)]
    [InlineData("/today?\r\nSet-Cookie: a=b", false)]
    [InlineData("/demo/dispatcher", false)]
    [InlineData("/parts/posting", false)]
    public void Only_a_page_of_this_console_is_a_bookmark(string address, bool isKept) =>
        (WebConsole.Bookmark.RolesFor(address).Length > 0).ShouldBe(isKept);

    [Fact]
    public async Task A_bookmarked_page_outlasts_a_wrong_token_and_is_used_once()
    {
        using var town = await stage.TownAsync();
        await using var tab = await stage.OpenAsync();
        string bookmark = $"/demands?date={town.Date.PlusDays(2):uuuu-MM-dd}";

        await tab.Page.GotoAsync(bookmark);
        await tab.Page.GetByLabel("Access token").FillAsync("not.a.token");
        await tab.PressAsync("Sign in");
        await tab.SeesAsync("not valid here");
        await tab.SignInAsync(await town.Api.TokenAsync(town.Api.As(Role.Dispatcher)));
        tab.Page.Url.ShouldBe(stage.Url + bookmark);

        await tab.Page.GotoAsync("/?back=/audit");
        tab.Page.Url.ShouldBe($"{stage.Url}/today");
    }

    [Fact]
    public async Task A_visitor_of_the_demo_reads_what_each_role_sees_and_changes_role_in_one_click()
    {
        using var town = await stage.TownAsync();
        var tokens = stage.Services.GetRequiredService<WebConsole.ConsoleSettings>().DemoTokens;
        try
        {
            foreach (var role in Enum.GetValues<Role>().Except([Role.Integration]))
            {
                tokens[role] = await town.Api.TokenAsync(town.Api.As(role));
            }

            await using var tab = await stage.OpenAsync();
            await tab.Page.GotoAsync("/");
            (await tab.Page.Locator(".roles span").AllInnerTextsAsync()).Distinct().Count().ShouldBe(8);
            await tab.Page.Locator(".roles a", new() { HasText = "Admin" }).ClickAsync();
            await tab.Page.Locator(".demo-roles").GetByText("Approver").ClickAsync();
            await tab.SeesAsync("Approver", ".who");
            await tab.IsSoundAsync();
        }
        finally
        {
            tokens.Clear();
        }
    }
}
