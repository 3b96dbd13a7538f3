using System.Collections.Concurrent;
using System.Text.Json;
using Dispatch.Api.Operations;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>A random week's way to its vault. Days are numbered from 0. It notes each change asked for, and fails on a 5xx.</summary>
internal sealed class WeekOffice(TestVault vault)
{
    public const int Sites = 5;
    public const int Days = 7;
    public const decimal UsualCashLimit = 60_000;

    private readonly ConcurrentQueue<string> _transcript = new();

    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(1);

    public string Transcript => string.Join('\n', _transcript);

    public ClockTime Now => new((int)(vault.Dispatch.Clock.GetCurrentInstant().ToUnixTimeSeconds() % NodaConstants.SecondsPerDay));

    public Caller Dispatcher => As(Role.Dispatcher, "sara");

    public Caller As(Role role, string subject) => vault.Api.As(role, subject);

    public LocalDate Date(int day) => vault.Date().PlusDays(day);

    public void SkipTo(int day, int minutes) => vault.Dispatch.Clock.SkipTo(Town.At(Date(day), 0) + Duration.FromMinutes(minutes));

    public Task<Answer> AskAsync(Caller caller, HttpMethod method, int day, string path, object body = null) =>
        AskAsync(caller, method, ApiClient.Day(Date(day)) + path, body);

    public async Task<Answer> AskAsync(Caller caller, HttpMethod method, string path, object body = null)
    {
        var answer = await vault.Api.CallAsync(caller, method, path, body);
        if (method != HttpMethod.Get)
        {
            string result = answer["code"] ?? answer["status"];
            string sent = JsonSerializer.Serialize(body, DomainJson.Options);
            Note($"{caller.Subject} {method} {path} {sent} -> {answer.Status} {result} {answer["version"]}");
        }

        answer.Status.ShouldBeLessThan(500, $"{method} {path}: {answer.Body}");
        return answer;
    }

    public async Task<T> ReadAsync<T>(int day, string path)
    {
        var answer = await AskAsync(Dispatcher, HttpMethod.Get, day, path);
        answer.Status.ShouldBe(200, $"{path} of {Date(day):uuuu-MM-dd}: {answer.Body}");
        return answer.Body.Deserialize<T>(DomainJson.Options);
    }

    public Task<Answer> PlanAsync(int day) => AskAsync(Dispatcher, HttpMethod.Get, day, "plan");

    public Task<DayProgress> ProgressAsync(int day) => ReadAsync<DayProgress>(day, "progress");

    public Task<Answer> SetCashLimitsAsync(Caller caller, decimal cashLimit) => AskAsync(
        caller, HttpMethod.Patch, "", new { vehicles = vault.Scenario.Network.Vehicles.Select(van => new { van.Id, cashLimit }) });

    public async Task OpenPageAsync(Caller caller, string address)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", await vault.Api.TokenAsync(caller));
        using var page = await http.GetAsync(vault.Dispatch.Url + address, TestContext.Current.CancellationToken);
        ((int)page.StatusCode).ShouldBeLessThan(500, address);
    }

    public Task UntilNothingIsPlanningAsync() => Eventually.GetAsync(
        async () => (await AskAsync(Dispatcher, HttpMethod.Get, "/days")).Body,
        days => days.EnumerateArray().All(day => day.GetProperty("status").GetString() != "planning"),
        Patience);

    public void Note(string line) =>
        _transcript.Enqueue($"{vault.Dispatch.Clock.GetCurrentInstant():MM-dd HH:mm} {line}");
}
