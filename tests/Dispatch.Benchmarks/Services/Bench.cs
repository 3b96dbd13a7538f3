using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.Domain.Days;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Dispatch.Benchmarks;

/// <summary>Services in this process, on a private PostgreSQL and a rehearsal clock, called over HTTP on loopback.</summary>
internal sealed class Bench(HostSettings settings, TokenKeys keys) : IAsyncDisposable
{
    private RunningServices? _running;

    private static LocalDate Monday { get; } = new(2027, 1, 4);

    public HostSettings Settings => settings;

    public Roads.IStreetMap? Streets { get; set; }

    public string Url => _running!.Urls[0];

    public RehearsalClock Clock => (RehearsalClock)settings.Clock;

    private static async Task<Bench> OpenAsync(string folder, double seconds)
    {
        var data = new DataFolder(folder);
        var (keys, store) = (new TokenKeys(data), await Stores.OpenAsync(null, data, default));
        var clock = await store.PrepareAsync(Instant.FromUtc(2000, 1, 1, 0, 0), default);
        return new(
            new(store, null, clock, await keys.PublicKeyAsync(default), ["http://127.0.0.1:0"], TimeSpan.FromSeconds(seconds)), keys);
    }

    /// <summary>Runs in a folder that is deleted afterwards.</summary>
    public static async Task OnceAsync(double seconds, Func<Bench, Task> measure)
    {
        var folder = Directory.CreateTempSubdirectory("dispatch-benchmark-");
        try
        {
            await using var bench = await OpenAsync(folder.FullName, seconds);
            await measure(bench);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Sites strewn over about 11 by 11 km, each with a demand on each day from <see cref="Monday"/>.</summary>
    public static Scenario Town(string vault, int sites, int days, double lat = 51.5, double lon = 0)
    {
        var random = new Random(1);
        return ScenarioFile.Parse(JsonSerializer.Serialize(new
        {
            timeZone = "UTC",
            vault = new { id = vault, lat, lon, open = "08:00", close = "17:00" },
            sites = Enumerable.Range(1, sites).Select(site => new
            {
                id = $"B{site}",
                lat = lat - 0.05 + (0.1 * random.NextDouble()),
                lon = lon - 0.08 + (0.16 * random.NextDouble()),
                open = "08:00",
                close = "16:00",
            }),
            vehicles = Enumerable.Range(1, 2 + (sites / 10)).Select(van => new { id = $"van-{van}", cashLimit = 1_200_000 }),
            days = Enumerable.Range(0, days).Select(day => new
            {
                date = $"{Monday.PlusDays(day):uuuu-MM-dd}",
                demands = Enumerable.Range(1, sites).Select(site => new { site = $"B{site}", deliver = 1000 * random.Next(50, 150) }),
            }),
        }));
    }

    public async Task StartAsync() => _running = await RunningServices.StartAsync(settings, RunningServices.All, default, streets: Streets);

    public T Get<T>()
        where T : notnull => _running!.Services.GetRequiredService<T>();

    public ApiClient Client(string vault) => new(Url, vault, keys);

    public async ValueTask DisposeAsync()
    {
        await (_running?.DisposeAsync() ?? default);
        await settings.Store.DisposeAsync();
    }
}
