using Dispatch.App;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.BrowserTests;

[CollectionDefinition(nameof(Stage))]
public sealed class OnStage : ICollectionFixture<Stage>;

/// <summary>All the services on a private PostgreSQL, and one browser. Tests take turns, because they share the clock.</summary>
public sealed class Stage : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dispatch-browser-");
    private Store _store;
    private RunningServices _services;
    private int _vaults;

    public Chromium Chromium { get; private set; }

    internal RehearsalClock Clock { get; private set; }

    internal TokenKeys Keys => new(new DataFolder(_folder.FullName));

    public string Url => _services.Urls[0];

    public IServiceProvider Services => _services.Services;

    public async ValueTask InitializeAsync()
    {
        var browser = Chromium.StartAsync();
        _store = await Store.OpenAsync(null, new DataFolder(_folder.FullName), default);
        Clock = (RehearsalClock)await _store.PrepareAsync(Instant.FromUtc(2027, 1, 1, 0, 0), default);
        var settings =
            new HostSettings(_store, null, Clock, await Keys.PublicKeyAsync(default), ["http://127.0.0.1:0"], TimeSpan.FromSeconds(0.3));
        _services = await RunningServices.StartAsync(settings, RunningServices.All, default, streets: new SampleStreets());
        Chromium = await browser;
    }

    /// <summary>A vault of the test's own, at an hour before the cut-off of its first day.</summary>
    internal async Task<Town> TownAsync(int sites = 6, string rules = "{}")
    {
        var town = new Town(this, $"vault {++_vaults}/a", Clock.GetCurrentInstant().InUtc().Date.PlusDays(1), sites, rules);
        Clock.SkipTo(Rehearsal.StartOf(town.Scenario.Network, town.Date));
        await town.Rehearsal.SetNetworkAsync(default);
        return town;
    }

    public async ValueTask DisposeAsync()
    {
        await Chromium.DisposeAsync();
        await _services.DisposeAsync();
        await _store.DisposeAsync();
        _folder.Delete(recursive: true);
    }
}
