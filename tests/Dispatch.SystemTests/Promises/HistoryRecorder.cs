using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.App.Commands;
using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>Lives a vault's days through the API, one at a time, and saves what they leave as a <see cref="StoredHistory"/>.</summary>
internal sealed class HistoryRecorder : IAsyncDisposable
{
    private readonly Servers _servers;
    private readonly Installation _dispatch;
    private readonly Scenario _town;
    private readonly Crews _crews;
    private int _day = -1;

    private HistoryRecorder(Servers servers, Installation dispatch, Scenario town)
    {
        _servers = servers;
        _dispatch = dispatch;
        _town = town;
        _crews = new Crews(town.Network, dispatch.Api, dispatch.Clock);
    }

    private ApiClient Api => _dispatch.Api;

    private LocalDate Date => _town.Days[_day].Date;

    public static async Task<HistoryRecorder> StartAsync(Servers servers, int sites, int days, Action<JsonNode> edit)
    {
        var file = JsonNode.Parse(Town.Json(sites, days));
        edit(file);
        var town = ScenarioFile.Parse(file.ToJsonString());
        return new(servers, await Installation.StartAsync(servers, town), town);
    }

    public ValueTask DisposeAsync() => _dispatch.DisposeAsync();

    public async Task CloseNextDayAsync()
    {
        _day++;
        _dispatch.Clock.SkipTo(Rehearsal.StartOf(_town.Network, Date));
        await Api.PostAndCloseAsync(_town.Days[_day]);
    }

    /// <summary>The day's plan, once it is published or waits for an approver.</summary>
    public Task<Answer> DrawnAsync() =>
        Eventually.GetAsync(() => Api.PlanAsync(Date), plan => plan["status"] is "published" or "awaiting-approval");

    /// <summary>Approves the plan or change, if it needs that.</summary>
    public async Task<DayPlan> InForceAsync()
    {
        if ((await DrawnAsync())["status"] != "published")
        {
            await ApproverAsync("approval", "Seen and accepted");
        }

        return (await Api.PlanOnceAsync(Date, "published")).Plan;
    }

    public Task DispatcherAsync(HttpMethod method, string path, object body = null) =>
        Api.SendAsync(Api.As(Role.Dispatcher, "Dana"), method, ApiClient.Day(Date) + path, body, default);

    public Task ApproverAsync(string verdict, string reason) =>
        Api.SendAsync(Api.As(Role.Approver, "Arash"), Post, ApiClient.Day(Date, verdict), new { reason }, default);

    public Task DriverAsync(string van, string path, object body) =>
        Api.SendAsync(Api.As(Role.Driver, van), Put, $"{ApiClient.Day(Date, "routes", van)}/{path}", body, default);

    public Task ReopenedAsync() => Eventually.GetAsync(_dispatch.StoredAsync<Intake.DayOpenedAgain>, opened => opened.Count > 0);

    public void SkipTo(ClockTime time) => _dispatch.Clock.SkipTo(InstantOf(time));

    public async Task DriveUntilAsync(ClockTime time, Mishaps mishaps = null)
    {
        await _crews.TakeAsync(Date, mishaps ?? new(), default);
        await _crews.DriveUntilAsync(InstantOf(time), default);
    }

    /// <summary>Drives what is left of the day, but for one van that reports no more.</summary>
    public async Task DriveHomeAsync(string silentVan = "", Mishaps mishaps = null)
    {
        await _crews.TakeAsync(Date, mishaps ?? new(), default);
        _crews.Leave(silentVan);
        await _crews.DriveUntilAsync(Instant.MaxValue, default);
    }

    /// <summary>Ends as every history does: today's draw is sealed, and tomorrow takes demands.</summary>
    public async Task SaveAsync(string name)
    {
        var history = new StoredHistory($"{typeof(DispatchCommand).Assembly.GetName().Version.ToString(3)}-{name}");
        Directory.Exists(history.Folder).ShouldBeFalse("A released history is never made again. Raise the version.");
        (await DrawnAsync())["status"].ShouldBe("awaiting-approval");
        await Api.PostDemandAsync(Date.PlusDays(1), "B1");
        (await Eventually.GetAsync(_dispatch.AuditAsync, audit => audit.DrawsRecomputed >= _day)).Faults.ShouldBeEmpty();

        var answers = new SortedDictionary<string, JsonElement>(StringComparer.Ordinal);
        foreach (var day in _town.Days)
        {
            foreach (string page in new[] { "plan", "progress", "demands" })
            {
                string path = ApiClient.Day(day.Date, page);
                answers[path] = await Api.GetAsync(Api.As(Role.Dispatcher), path, default);
            }
        }

        Directory.CreateDirectory(history.Folder);
        await File.WriteAllTextAsync(history.Answers, JsonSerializer.Serialize(answers) + "\n");
        (await _dispatch.CommandAsync("audit", "export", "--vault", "V", "--out", history.Export)).ExitCode.ShouldBe(0);
        (await _dispatch.CommandAsync("backup", "--out", history.Backup)).ExitCode.ShouldBe(0);
        File.Copy(new AuditKeys(_servers.Data).PublicFile, history.Key);
    }

    private Instant InstantOf(ClockTime time) => new DayClock(_town.Network.TimeZone, Date).InstantOf(time);
}
