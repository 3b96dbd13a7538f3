using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Api.Audit;
using Dispatch.Api.Operations;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Audit.Verification;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>One running system for all tests of a day under way. They take turns, each with a vault and dates of its own.</summary>
public sealed class SharedSystem(Servers servers) : IAsyncLifetime
{
    private int _vaults;

    internal Installation Dispatch { get; private set; }

    public async ValueTask InitializeAsync() => Dispatch = await Installation.StartAsync(servers, Town.Of(1));

    public ValueTask DisposeAsync() => Dispatch.DisposeAsync();

    /// <summary>The town as a new vault, on days that the clock has not reached.</summary>
    internal async Task<TestVault> VaultAsync(int sites, int days, Action<JsonNode> edit = null)
    {
        var (town, id) = (JsonNode.Parse(Town.Json(sites, days)), $"V{++_vaults}");
        town["vault"]["id"] = id;
        edit?.Invoke(town);
        var scenario = ScenarioFile.Parse(town.ToJsonString());
        scenario = scenario with { Days = [.. scenario.Days.Select(day => day with { Date = day.Date.PlusWeeks(2 * _vaults) })] };
        var vault = new TestVault(Dispatch, scenario, new ApiClient(Dispatch.Url, id, new TokenKeys(servers.Data)));
        await vault.Rehearsal.SetNetworkAsync(default);
        return vault;
    }
}

internal sealed record TestVault(Installation Dispatch, Scenario Scenario, ApiClient Api) : IDisposable
{
    public Rehearsal Rehearsal { get; } = new(Scenario, Api, Dispatch.Clock, _ => { });

    public Crews Crews { get; } = new(Scenario.Network, Api, Dispatch.Clock);

    public LocalDate Date(int day = 0) => Scenario.Days[day].Date;

    public Task<DayPlan> PublishAsync(int day = 0) => Rehearsal.PlayAsync(Scenario.Days[day], default);

    public Instant At(int day, ClockTime time) => Town.At(Date(day), 0) + Duration.FromSeconds(time.Seconds);

    public Task<Answer> DispatcherAsync(HttpMethod method, int day, string path, object body = null) =>
        Api.CallAsync(Api.As(Role.Dispatcher), method, ApiClient.Day(Date(day)) + path, body);

    public Task<Answer> DriverAsync(HttpMethod method, int day, string van, string path, object body = null) =>
        Api.CallAsync(Api.As(Role.Driver, van), method, ApiClient.Day(Date(day), "routes", van) + path, body);

    public async Task<DayProgress> ProgressAsync(int day = 0) =>
        (await DispatcherAsync(HttpMethod.Get, day, "progress")).Body.Deserialize<DayProgress>(DomainJson.Options);

    /// <summary>The day once this answer's change is in force.</summary>
    public async Task<Answer> InForceAsync(int day, Answer answer)
    {
        answer.Status.ShouldBe(200, answer.Body.ToString());
        answer = answer["status"] == "published" ? answer : await Api.DecideAsync(Api.As(Role.Approver), Date(day), "approval");
        answer["status"].ShouldBe("published", answer.Body.ToString());
        return answer;
    }

    public Task<List<ChainedEvent>> EventsAsync() => Dispatch.Get<JournalReader>().ReadAsync(Api.Vault).ToListAsync().AsTask();

    public async Task ShouldPassTheAuditAsync() =>
        (await HistoryAudit.VerifyAsync(Dispatch.Store.Database, Api.Vault, Instant.MaxValue, default)).Faults.ShouldBeEmpty();

    public void Dispose() => Api.Dispose();
}

[CollectionDefinition(nameof(SharedSystem))]
public sealed class SharedSystemTurns : ICollectionFixture<SharedSystem>;
