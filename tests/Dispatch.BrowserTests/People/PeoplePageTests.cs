using System.Text;
using Dispatch.Platform.Security;
using Microsoft.Playwright;

namespace Dispatch.BrowserTests;

[Collection(nameof(Stage))]
public sealed class PeoplePageTests(Stage stage)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_crew_member_joins_with_a_passkey_is_put_on_a_van_and_loses_the_open_page_when_removed()
    {
        using var town = await stage.TownAsync();
        string van = (await town.PublishAsync()).Routes[0].Vehicle;
        await using var admin = await town.SignInAsync(Role.Admin);
        await admin.Page.GotoAsync("/people");
        await Chromium.LoadedAsync(admin.Page);
        await admin.Page.Locator("#invite [name=name]").FillAsync(Town.Markup);
        await admin.Page.Locator("#invite [name=role]").SelectOptionAsync("driver");
        await admin.PressAsync("Make a link");
        string link = new Uri(await admin.Page.Locator(".invitation code").InnerTextAsync()).AbsolutePath;
        await admin.SeesAsync("Invited", "#people-list");
        await admin.IsSoundAsync();

        await using var phone = await stage.OpenAtAsync(stage.Url.Replace("127.0.0.1", "localhost"), phone: true);
        await AddAuthenticatorAsync(phone.Page);
        await phone.Page.GotoAsync(link);
        await phone.IsSoundAsync();
        await phone.PressAsync("Use a passkey instead");
        await phone.SeesAsync("You are not on a van today");
        await phone.Page.GotoAsync("/account");
        await phone.IsSoundAsync();
        await phone.PressAsync("Remove");
        await phone.SeesAsync("your only way to sign in");
        await phone.PressAsync("Sign out");

        await using var dispatcher = await town.SignInAsync(Role.Dispatcher);
        await dispatcher.SeesAsync($"New access this week (1): {Town.Markup}");
        await dispatcher.Page.GetByText("Vans with no crew").ClickAsync();
        await dispatcher.SeesAsync("No crew", "main:has([data-crew])");
        await Chromium.LoadedAsync(dispatcher.Page);
        var card = dispatcher.Page.Locator("section", new() { HasText = van });
        await card.GetByRole(AriaRole.Checkbox).CheckAsync();
        await card.GetByRole(AriaRole.Button).ClickAsync();
        await Expect(card.Locator(".pill")).ToContainTextAsync(Town.Markup);
        await dispatcher.IsSoundAsync();

        await phone.PressAsync("Sign in with a passkey");
        await phone.Page.Locator("#sheet table").First.WaitForAsync();
        await admin.SubmitAsync("Remove", "End their access");
        await phone.SeesAsync("You have no access");
        await Chromium.LoadedAsync(phone.Page);
        (await phone.Page.EvaluateAsync<string>("localStorage.getItem('dispatch-route')")).ShouldBeNull();
    }

    [Fact]
    public async Task A_sheet_gives_a_link_for_each_person_and_an_approver_decides_on_a_safeguard()
    {
        using var town = await stage.TownAsync();
        await using var admin = await town.SignInAsync(Role.Admin);
        await admin.Page.GotoAsync("/people");
        await Chromium.LoadedAsync(admin.Page);
        byte[] sheet = Encoding.UTF8.GetBytes("name,role,sites\nEva,branch,B/1;B/2\nIvo,teller,");
        await admin.ChooseFileAsync("#upload-people", "staff.csv", sheet);
        await admin.PressAsync("Preview");
        await admin.PressAsync("Store");
        await Expect(admin.Page.Locator(".invitation img")).ToHaveCountAsync(2);

        await admin.Page.Locator("tr", new() { HasText = "Eva" }).GetByText("Change").ClickAsync();
        await Expect(admin.Dialog.Locator("[name=sites]")).ToHaveValuesAsync(["B/1", "B/2"]);
        await admin.Dialog.Locator("[name=sites]").SelectOptionAsync(["B/2", "B/3"]);
        await admin.Dialog.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
        await admin.SeesAsync("B/2, B/3", "#people-list");

        await town.Api.SendAsync(town.Api.As(Role.Admin), HttpMethod.Put, "/safeguards", new { limits = true }, Token);
        await admin.Page.ReloadAsync();
        await admin.Page.Locator("[name=limits]").UncheckAsync();
        await admin.Page.Locator("#safeguards button").ClickAsync();
        await admin.SeesAsync("Sent to an approver.");

        await using var approver = await town.SignInAsync(Role.Approver, language: "fa");
        await approver.Page.Locator("#oversight a").ClickAsync();
        await approver.Page.Locator("#waiting table").WaitForAsync();
        await approver.IsSoundAsync();
        await approver.Page.Locator("#waiting form button").ClickAsync();
        await approver.Page.Locator("#waiting .empty").WaitForAsync();
        (await town.ReadAsync("/approvals")).GetProperty("safeguards").GetProperty("limits").GetBoolean().ShouldBeFalse();
    }

    private static async Task AddAuthenticatorAsync(IPage page)
    {
        var tools = await page.Context.NewCDPSessionAsync(page);
        await tools.SendAsync("WebAuthn.enable");
        var options = new
        {
            protocol = "ctap2",
            transport = "internal",
            hasResidentKey = true,
            hasUserVerification = true,
            isUserVerified = true,
        };
        await tools.SendAsync("WebAuthn.addVirtualAuthenticator", new() { ["options"] = options });
    }
}
