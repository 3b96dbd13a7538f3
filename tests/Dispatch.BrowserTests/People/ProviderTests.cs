using System.Diagnostics;
using Dispatch.App.Hosting;
using Dispatch.Platform.Security;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.BrowserTests;

/// <summary>Against <c>oidc-provider</c> on loopback, whose access tokens last two seconds and whose refresh tokens work once.</summary>
[Collection(nameof(Stage))]
public sealed class ProviderTests(Stage stage) : IAsyncLifetime
{
    private readonly string _url = $"http://127.0.0.1:{Loopback.FreePort()}";
    private Process _provider;
    private RunningServices _console;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        string script = Repository.PathOf("tests/Dispatch.BrowserTests/People/Provider/provider.mjs");
        var start = new ProcessStartInfo("node", [script, _url]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        _provider = Process.Start(start);
        _console = await stage.StartCopyAsync(_url, new()
        {
            ["Oidc:Authority"] = await HearAsync("http://"),
            ["Oidc:Audience"] = "dispatch",
            ["Oidc:ClientId"] = "console",
            ["Oidc:ClientSecret"] = "secret",
            ["Oidc:RoleClaim"] = "realm_access.roles",
        });
    }

    public async ValueTask DisposeAsync()
    {
        await _console.DisposeAsync();
        _provider.StandardInput.Close();
        await _provider.WaitForExitAsync();
        _provider.Dispose();
    }

    [Fact]
    public async Task A_session_is_renewed_until_sign_out_and_the_next_person_is_who_their_invitation_says()
    {
        using var town = await stage.TownAsync();
        await using var tab = await stage.OpenAtAsync(_url);
        await tab.Page.GotoAsync("/sign-in/openid/return?code=stolen&state=guessed");
        await tab.SeesAsync("did not complete");
        await Expect(tab.Page.Locator("[name=password]")).ToHaveCountAsync(0);

        await tab.Page.GotoAsync("/people");
        await SignInAsync(tab, "Sign in with your organisation", $"admin@{town.Api.Vault}");
        await tab.SeesAsync("Invite a person");

        // The open page asks every two seconds, so by the second renewal the first token has expired.
        await HearAsync("renewed");
        await HearAsync("renewed");
        const string Together = """
            async () => (await Promise.all([1, 2, 3, 4].map(() => fetch(`${document.body.dataset.api}/people`)))).map(each => each.status)
            """;
        (await tab.Page.EvaluateAsync<int[]>(Together)).ShouldAllBe(status => status == 200);

        await _console.Services.GetRequiredService<Revocations>().RevokeAsync(town.Api.Vault, $"admin@{town.Api.Vault}", Cancellation);
        await tab.SeesAsync("Your session has ended");
        await SignInAsync(tab, "Sign in with your organisation", $"admin@{town.Api.Vault}");
        await tab.PressAsync("Sign out");
        await tab.PressAsync("Leave");
        await HearAsync("signed out");
        await SignInAsync(tab, "Sign in with your organisation", "eva");
        await tab.SeesAsync("you have no role here");

        // The provider now remembers Eva, and must ask all the same.
        var person = new { name = "Eva Sousa", role = "branch", sites = new List<string> { "B/1" } };
        var invited = await town.Api.SendAsync(town.Api.As(Role.Admin), HttpMethod.Post, "/people", person, Cancellation);
        string link = new Uri(invited.GetProperty("invitation").GetString()).AbsolutePath;

        // An administrator by claims cannot take the role, and is still an administrator afterwards.
        await using (var desk = await stage.OpenAtAsync(_url))
        {
            await desk.Page.GotoAsync(link);
            await SignInAsync(desk, "Continue with your organisation", $"admin@{town.Api.Vault}");
            await desk.SeesAsync("This link is for");
            await desk.Page.GotoAsync("/people");
            await SignInAsync(desk, "Sign in with your organisation", $"admin@{town.Api.Vault}");
            await desk.SeesAsync("Invite a person");

            // Nor does their page undo a colleague's change that it has not shown.
            string path = $"/people/{invited.GetProperty("id")}";
            await desk.Page.WaitForLoadStateAsync();
            await desk.Page.Locator("[data-open=change-person]").ClickAsync();
            await town.Api.SendAsync(town.Api.As(Role.Admin), HttpMethod.Put, path, new { role = "auditor" }, Cancellation);
            await desk.Page.Locator("#change-person .btn-primary").ClickAsync();
            await desk.SeesAsync("have changed since you read them");
            await town.Api.SendAsync(town.Api.As(Role.Admin), HttpMethod.Put, path, new { person.role, person.sites }, Cancellation);
        }

        await tab.Page.GotoAsync(link);
        await SignInAsync(tab, "Continue with your organisation", "eva");
        await tab.SeesAsync("Eva Sousa", ".top-bar");

        await tab.Page.Context.ClearCookiesAsync(new() { Name = "dispatch-session" });
        await SignInAsync(tab, "Sign in with your organisation", "eva");
        await tab.SeesAsync("Cash for");

        await _provider.StandardInput.WriteLineAsync("eva");
        await tab.SeesAsync("Your session has ended");
    }

    private static async Task SignInAsync(Tab tab, string button, string login)
    {
        await tab.Page.GetByText(button).ClickAsync();
        await tab.Page.Locator("[name=who]").FillAsync(login);
        await tab.Page.Locator("[name=who]").PressAsync("Enter");
    }

    private async Task<string> HearAsync(string start)
    {
        string line;
        do
        {
            line = await _provider.StandardOutput.ReadLineAsync(Cancellation).AsTask().WaitAsync(TimeSpan.FromMinutes(1), Cancellation)
                ?? throw new InvalidOperationException("The provider has stopped.");
        }
        while (!line.StartsWith(start, StringComparison.Ordinal));
        return line;
    }
}
