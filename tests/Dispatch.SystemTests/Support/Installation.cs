using Dispatch.App.Demo;
using Dispatch.App.Hosting;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.Time;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Verification;
using Dispatch.Roads;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>The services in this process, on a database of their own and a rehearsal clock that starts at 06:00 on Monday.</summary>
internal sealed class Installation(Servers servers, string database, Scenario scenario) : IAsyncDisposable
{
    private RunningServices _running;

    public Store Store { get; private set; }

    public RehearsalClock Clock { get; private set; }

    public ApiClient Api { get; private set; }

    public string Database => database;

    /// <summary>Settings for the next start.</summary>
    public Dictionary<string, string> Overrides { get; } = [];

    /// <summary>Null for the in-process bus.</summary>
    public Uri Broker { get; init; }

    public string Scheme { get; init; } = "http";

    /// <summary>For the next start. Only a town that was moved onto it is near enough to get it.</summary>
    public RoadMap Roads { get; set; } = TownMap.Map;

    public string Url => _running.Urls[0];

    /// <param name="only">The services to run; all if none is named.</param>
    public static async Task<Installation> StartAsync(Servers servers, Scenario scenario, params string[] only)
    {
        var installation = new Installation(servers, await servers.NewDatabaseAsync(), scenario);
        await installation.RestartAsync(only);
        await installation.Rehearsal().SetNetworkAsync(default);
        return installation;
    }

    /// <summary>A second set of services on the same database.</summary>
    public async Task<Installation> CopyAsync(params string[] only)
    {
        var copy = new Installation(servers, database, scenario);
        await copy.RestartAsync(only);
        return copy;
    }

    public async Task RestartAsync(params string[] only)
    {
        await DisposeAsync();
        var keys = new TokenKeys(servers.Data);
        Store = await Store.OpenAsync(database, default);
        Clock = (RehearsalClock)await Store.PrepareAsync(Town.At(Town.Monday, 6), default);
        string[] urls = [$"{Scheme}://127.0.0.1:0"];
        var settings =
            new HostSettings(Store, Broker, Clock, await keys.PublicKeyAsync(default), urls, TimeSpan.FromSeconds(0.2))
            {
                AuditKeys = new(servers.Data),
                Overrides = Overrides,
            };
        _running = await RunningServices.StartAsync(
            settings, [.. RunningServices.All.Where(service => only is [] || only.Contains(service.Name))], default, roads: Roads);
        Api = new ApiClient(Url, scenario.Network.Vault.Id, keys);
    }

    /// <summary>Runs an operator's command on this installation's store.</summary>
    public async Task<(int ExitCode, string Results, string Errors)> CommandAsync(params string[] arguments)
    {
        await using var run = new DispatchProcess([.. arguments, "--data", servers.Data.Root], database);
        return (await run.ExitAsync(), run.Output.Results, run.Output.Errors);
    }

    public Rehearsal Rehearsal() => new(scenario, Api, Clock, _ => { });

    public Task<DayPlan> PlayAsync(int day) => Rehearsal().PlayAsync(scenario.Days[day], default);

    public T Get<T>() => _running.Services.GetRequiredService<T>();

    public Task<AuditReport> AuditAsync() => HistoryAudit.VerifyAsync(Store.Database, Api.Vault, Clock.GetCurrentInstant(), default);

    /// <summary>The stored events of one type, withheld or not.</summary>
    public async Task<List<T>> StoredAsync<T>() =>
        await Get<JournalReader>().ReadAsync(Api.Vault)
            .Select(stored => PublishingEvents.Schema.Open(stored) ?? Intake.IntakeEvents.Schema.Open(stored)).OfType<T>().ToListAsync();

    public void SkipTo(LocalDate date, int hour, int minute = 0) => Clock.SkipTo(Town.At(date, hour, minute));

    public async ValueTask DisposeAsync()
    {
        if (_running is not null)
        {
            Api.Dispose();
            await _running.DisposeAsync();
            await Store.DisposeAsync();
            _running = null;
        }
    }
}
