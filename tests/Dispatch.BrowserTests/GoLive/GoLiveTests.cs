using System.Text;
using System.Text.RegularExpressions;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using Microsoft.Playwright;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.BrowserTests;

/// <summary>A bank's first morning, on a store of its own. Nothing here calls the API: all that is done is done on a page.</summary>
[Collection(nameof(Stage))]
public sealed partial class GoLiveTests(Stage stage) : IDisposable
{
    private const string Password = "four words will do";
    private static readonly LocalDate Tuesday = new(2027, 1, 12);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-go-live-");
    private readonly List<string> _screens = [];

    [Fact]
    public async Task From_an_empty_store_to_a_crews_phone_with_only_sheets_and_a_map()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var files = BankFiles.In(_folder.CreateSubdirectory("files").FullName);
        var data = new DataFolder(_folder.CreateSubdirectory("data").FullName);
        await using var store = await Stores.OpenAsync(null, data, cancellation);
        var clock = (RehearsalClock)await store.PrepareAsync(At(new LocalTime(6, 0)), cancellation);
        var key = await new TokenKeys(data).PublicKeyAsync(cancellation);
        var settings = new HostSettings(store, null, clock, key, ["http://127.0.0.1:0"], TimeSpan.FromSeconds(files.PlanningSeconds));
        await using var services = await RunningServices.StartAsync(settings, RunningServices.All, cancellation);
        string url = services.Urls[0];

        await using var admin = await stage.OpenAtAsync(url);
        await admin.Page.GotoAsync(await services.OfferFirstRunAsync(cancellation));
        await admin.FillAsync(("Your name", "Ana"), ("Code of the vault", "main"));
        await ChoosePasswordAsync(admin);
        await SetUpAsync(admin, files);
        var links = await InviteAsync(admin);
        await TryAsync(admin);
        string.Join(' ', _screens)
            .ShouldBe("/first-run /setup /setup/vault /setup/map /setup/sites /setup/vans /setup/criteria /people /setup/trial");

        await using var dispatcher = await JoinAsync(url, links["Dora"]);
        await PublishAsync(dispatcher, files);
        var departure = await NameCrewAsync(dispatcher);
        clock.SkipTo(At(departure.PlusMinutes(-10)));
        await using var crew = await JoinAsync(url, links["Carlos"], phone: true);
        await crew.PressAsync("I have the route");
        await Expect(crew.Page.Locator(".street-names li").First).ToBeVisibleAsync();
        await LeaveAsync(crew);
        string.Join(' ', _screens[9..]).ShouldBe("/join /today /demands /today /crews /join /driver");

        await AddBranchAsync(dispatcher, files);
        await admin.Page.GotoAsync("/people");
        await admin.Page.Locator("tr", new() { HasText = "Carlos" }).GetByRole(AriaRole.Button, new() { Name = "Remove" }).ClickAsync();
        await admin.PressAsync("End their access");
        await crew.SeesAsync("You have no access");
        await Expect(crew.Page.Locator("#step")).ToHaveCountAsync(0);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static Instant At(LocalTime time) => Tuesday.At(time).InUtc().ToInstant();

    private static async Task UploadAsync(Tab tab, string file)
    {
        await Chromium.LoadedAsync(tab.Page);
        await tab.Page.Locator("[name=file]").SetInputFilesAsync(file);
        await tab.PressAsync("Preview");
        await tab.SeesAsync("New: ", ".preview");
        await ShowsNothingTechnicalAsync(tab);
        await tab.PressAsync("Store");
    }

    private static async Task ShowsNothingTechnicalAsync(Tab tab) =>
        Technical().Matches(await tab.Page.Locator("body").InnerTextAsync()).Select(match => match.Value).ShouldBeEmpty(tab.Page.Url);

    private static async Task AddBranchAsync(Tab tab, BankFiles files)
    {
        await tab.Page.GotoAsync("/setup/site");
        await tab.FillAsync(("Code", "NEW"), ("Name", "New branch"), ("Latitude", files.NearbyLat), ("Longitude", files.Vault.Lon));
        await tab.PressAsync("Save the site");
        await tab.SeesAsync($"{files.RowsOf("sites.csv") + 1} sites");
        await tab.Page.GotoAsync("/setup");
        await tab.SeesAsync("In use", "[href='/setup/map']");
        await tab.SeesAsync("In use: 1", "[href='/setup/criteria']");
        await tab.Page.GotoAsync("/demands");
        await tab.SeesAsync("New branch", "#demand-rows");
    }

    [GeneratedRegex(@"(?<!\S)--[a-z][a-z-]+|JSON|[Tt]oken|\{""")]
    private static partial Regex Technical();

    /// <summary>Counts the screen, once it has been seen to be sound, and to show no JSON, token or option.</summary>
    private async Task LeaveAsync(Tab tab)
    {
        await Chromium.LoadedAsync(tab.Page);
        await ShowsNothingTechnicalAsync(tab);
        await tab.IsSoundAsync();
        string path = new Uri(tab.Page.Url).AbsolutePath;
        _screens.Add(path.StartsWith("/setup", StringComparison.Ordinal) ? path : $"/{path.Split('/')[1]}");
    }

    private async Task GoOnAsync(Tab tab, string link, string heading)
    {
        await LeaveAsync(tab);
        await tab.Page.Locator(link).ClickAsync();
        await tab.SeesAsync(heading, "h1");
    }

    private async Task ChoosePasswordAsync(Tab tab)
    {
        await tab.FillAsync(("New password", Password));
        await LeaveAsync(tab);
        await tab.PressAsync("Continue with this password");
        await tab.Page.Locator(".top-bar").WaitForAsync();
    }

    private async Task<Tab> JoinAsync(string url, string link, bool phone = false)
    {
        var tab = await stage.OpenAtAsync(url, phone);
        await tab.Page.GotoAsync(link);
        await ChoosePasswordAsync(tab);
        return tab;
    }

    private async Task SetUpAsync(Tab tab, BankFiles files)
    {
        await GoOnAsync(tab, "#next-step", "Vault");
        await Expect(tab.Page.Locator("#next-step")).ToHaveCountAsync(0);
        await tab.FillAsync(("Name", "Main vault"), ("Latitude", files.Vault.Lat), ("Longitude", files.Vault.Lon), ("Currency", "EUR"));
        await tab.Page.GetByLabel("Time zone").SelectOptionAsync("Europe/Lisbon");
        await LeaveAsync(tab);
        await tab.PressAsync("Save and go on");

        await tab.SeesAsync("There is no map yet");
        await Chromium.LoadedAsync(tab.Page);
        await tab.Page.Locator("[name=file]").SetInputFilesAsync(files["map.osm.pbf"]);
        await tab.PressAsync("Upload the map");
        await tab.SeesAsync("The map is in use");

        await GoOnAsync(tab, "#next-step", "Sites");
        await UploadAsync(tab, files["sites.csv"]);
        await Expect(tab.Page.Locator("#site-rows tr")).ToHaveCountAsync(files.RowsOf("sites.csv"));

        await GoOnAsync(tab, "#next-step", "Vans");
        await UploadAsync(tab, files["vans.csv"]);
        await Expect(tab.Page.Locator("#van-rows tr")).ToHaveCountAsync(files.RowsOf("vans.csv"));

        await GoOnAsync(tab, "#next-step", "Risk criteria");
        await tab.FillAsync(("Name", "Past robberies"));
        await UploadAsync(tab, files["robberies.csv"]);
        await tab.SeesAsync($"Points: {files.RowsOf("robberies.csv")}.", "#criteria");
        await GoOnAsync(tab, "#next-step", "People");
    }

    /// <returns>By name, each one's link.</returns>
    private async Task<Dictionary<string, string>> InviteAsync(Tab tab)
    {
        string sheet = Path.Combine(_folder.FullName, "people.csv");
        await File.WriteAllLinesAsync(sheet, ["Name,Role", "Dora,dispatcher", "Paulo,approver", "Carlos,crew"], Encoding.UTF8);
        await UploadAsync(tab, sheet);
        var links = new Dictionary<string, string>();
        foreach (string name in new[] { "Dora", "Carlos" })
        {
            links[name] = await tab.Page.Locator(".invitation", new() { HasText = name }).Locator("code").InnerTextAsync();
        }

        await GoOnAsync(tab, "#next-step", "Trial plan");
        return links;
    }

    private async Task TryAsync(Tab tab)
    {
        await Chromium.LoadedAsync(tab.Page);
        await tab.PressAsync("Make a trial plan");
        await tab.SeesAsync("Sites served", "#trial-result");
        (await tab.Page.Locator(".findings li:has(.pill.bad)").AllInnerTextsAsync()).ShouldBeEmpty();
        await LeaveAsync(tab);
    }

    private async Task PublishAsync(Tab tab, BankFiles files)
    {
        await GoOnAsync(tab, ".top-bar [href='/demands']", "Open");
        await UploadAsync(tab, files["demands.csv"]);
        await tab.SeesAsync($"{files.RowsOf("demands.csv")} of ", "#glance");
        await LeaveAsync(tab);
        await tab.SubmitAsync("Close and plan", "Close the day");
        await tab.SeesAsync("Published", "h1");
        await tab.MapIsDrawnAsync();
        await tab.SeesAsync("OpenStreetMap", "#map");
    }

    /// <returns>When the crew's van leaves.</returns>
    private async Task<LocalTime> NameCrewAsync(Tab tab)
    {
        await GoOnAsync(tab, ".top-bar [href='/crews']", "Crews");
        await Chromium.LoadedAsync(tab.Page);
        var van = tab.Page.Locator("section:has([data-crew])").First;
        await van.GetByLabel("Carlos").CheckAsync();
        await van.GetByRole(AriaRole.Button, new() { Name = "Save" }).ClickAsync();
        await Expect(van.Locator(".pill")).ToHaveTextAsync("Carlos");
        await LeaveAsync(tab);
        string hours = await van.Locator(".card-head .muted").InnerTextAsync();
        return LocalTimePattern.CreateWithInvariantCulture("HH:mm").Parse(hours[..5]).Value;
    }
}
