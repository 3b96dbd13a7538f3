using Dispatch.App.Demo;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.App.Samples;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.Time;
using NodaTime;

namespace Dispatch.BrowserTests;

[CollectionDefinition(nameof(Stage))]
public sealed class OnStage : ICollectionFixture<Stage>;

/// <summary>All the services on a private PostgreSQL, and one browser. Tests take turns, because they share the clock.</summary>
public sealed class Stage : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-browser-");
    private Store _store;
    private RunningServices _services, _gateway;
    private HostSettings _settings;
    private int _vaults;

    private Chromium Chromium { get; set; }

    internal RehearsalClock Clock { get; private set; }

    internal TokenKeys Keys => new(new DataFolder(_folder.FullName));

    public string Url => _services.Urls[0];

    public IServiceProvider Services => _services.Services;

    public async ValueTask InitializeAsync()
    {
        var browser = Chromium.StartAsync(preferShell: true);
        _store = await Stores.OpenAsync(null, new DataFolder(_folder.FullName), default);
        Clock = (RehearsalClock)await _store.PrepareAsync(Instant.FromUtc(2027, 1, 1, 0, 0), default);
        var settings =
            new HostSettings(_store, null, Clock, await Keys.PublicKeyAsync(default), ["http://127.0.0.1:0"], TimeSpan.FromSeconds(0.3));
        _settings = settings;
        _services = await RunningServices.StartAsync(settings, RunningServices.All, default, streets: new SampleStreets());

        // The console alone in a host, as when the services run apart. One address stands for both services behind it.
        var apart = settings with { Overrides = new Dictionary<string, string> { ["Gateway:Intake"] = Url } };
        _gateway = await RunningServices.StartAsync(apart, [new WebConsole.ConsoleService()], default);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        while ((await http.GetAsync($"{_gateway.Urls[0]}/v1/vaults/any")).StatusCode != System.Net.HttpStatusCode.Unauthorized)
        {
            await Task.Delay(50);
        }

        Chromium = await browser;
    }

    public async Task<Tab> OpenAsync(bool phone = false, string language = "en", bool behindGateway = false)
    {
        string url = behindGateway ? _gateway.Urls[0] : Url;
        return new(await Chromium.OpenAsync(url, phone, language), url);
    }

    /// <summary>A browser for another address: a passkey needs the host's name, and a provider a console that knows of it.</summary>
    public async Task<Tab> OpenAtAsync(string url, bool phone = false) => new(await Chromium.OpenAsync(url, phone), url);

    /// <summary>A second console and Intake on the same store, with settings of their own.</summary>
    internal Task<RunningServices> StartCopyAsync(string url, Dictionary<string, string> settings) => RunningServices.StartAsync(
        _settings with { Urls = [url], Overrides = settings }, [new Intake.IntakeService(), new WebConsole.ConsoleService()], default);

    /// <summary>A vault of the test's own, at an hour before the cut-off of its first day.</summary>
    internal Town NewTown(int sites, string rules, bool behindGateway)
    {
        var date = Clock.GetCurrentInstant().InUtc().Date.PlusDays(1);
        var town = new Town(this, $"vault {++_vaults}/a", date, sites, rules) { BehindGateway = behindGateway };
        Clock.SkipTo(Rehearsal.StartOf(town.Scenario.Network, town.Date));
        return town;
    }

    /// <summary>The same, with its network set.</summary>
    internal async Task<Town> TownAsync(int sites = 6, string rules = "{}", bool behindGateway = false)
    {
        var town = NewTown(sites, rules, behindGateway);
        await town.Rehearsal.SetNetworkAsync(default);
        return town;
    }

    /// <summary>A town that plays three robbers on the sample city's map, which it gets from an Intake that runs just for that.</summary>
    internal async Task<Town> TownOnMapAsync(int sites = 6)
    {
        var town = NewTown(sites, """{"watchMinutes": 30}""", behindGateway: false);
        await using var intake = await RunningServices.StartAsync(
            _settings, [new Intake.IntakeService()], default, roads: SampleStreets.Map);
        using var api = new ApiClient(intake.Urls[0], town.Api.Vault, Keys);
        await new Rehearsal(town.Scenario, api, Clock, _ => { }).SetNetworkAsync(default);
        return town;
    }

    public async ValueTask DisposeAsync()
    {
        await Chromium.DisposeAsync();
        await _gateway.DisposeAsync();
        await _services.DisposeAsync();
        await _store.DisposeAsync();
        _folder.Delete(recursive: true);
    }
}
