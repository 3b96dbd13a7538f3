using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.App.Demo;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using NodaTime;

namespace Dispatch.BrowserTests;

/// <summary>A small vault in which every name that a user can choose tries to be markup.</summary>
internal sealed class Town : IDisposable
{
    public const string Markup = "<script>alert(1)</script><img src=x onerror=alert(2)>";

    /// <summary>No first leg is as short as a minute.</summary>
    public const string NeedsWaiver = """{"firstLegs": 1, "firstLegMinutes": 1}""";

    private readonly Stage _stage;

    public Town(Stage stage, string vault, LocalDate date, int sites, string rules)
    {
        (_stage, Date, Api) = (stage, date, new(stage.Url, vault, stage.Keys));
        int[] numbers = [.. Enumerable.Range(1, sites)];
        Scenario = ScenarioFile.Parse(JsonSerializer.Serialize(new
        {
            timeZone = "UTC",
            vault = new { id = vault, name = Markup, lat = 39.25, lon = -98.4, open = "08:00", close = "18:00" },
            sites = numbers.Select(site => new
            {
                id = $"B/{site}",
                name = $"{Markup} {site}",
                lat = 39.25 + (0.02 * Math.Sin(site) * Math.Sqrt((double)site / sites)),
                lon = -98.4 + (0.03 * Math.Cos(site) * Math.Sqrt((double)site / sites)),
                open = "08:00",
                close = "17:00",
            }),
            vehicles = Enumerable.Range(1, 2 + (sites / 20)).Select(van => new { id = $"<b>van {van}", cashLimit = 1_000_000 }),
            criteria =
                new[] { new { name = "<i>crime.rate", weight = 1, raisesRisk = true, places = numbers.ToDictionary(site => $"B/{site}") } },
            rules = WithFixedTimes(rules),
            days =
                new[] { new { date = $"{date:uuuu-MM-dd}", demands = numbers.Select(site => new { site = $"B/{site}", deliver = 1000 }) } },
        }));
        Rehearsal = new(Scenario, Api, stage.Clock, _ => { });
    }

    public LocalDate Date { get; }

    public bool BehindGateway { get; init; }

    public ApiClient Api { get; }

    public Scenario Scenario { get; }

    public Rehearsal Rehearsal { get; }

    /// <summary>Ends with the first route released, and no van gone.</summary>
    public Task<DayPlan> PublishAsync() => Rehearsal.PlayAsync(Scenario.Days[0], default);

    public Task<JsonElement> ReadAsync(string path) => Api.GetAsync(Api.As(Role.Dispatcher), path, default);

    public Task<JsonElement> ReadDayAsync(params string[] parts) => ReadAsync(ApiClient.Day(Date, parts));

    public Task ReportAsync(string vehicle, string[] what, object report) =>
        Api.SendAsync(Api.As(Role.Driver, vehicle), HttpMethod.Put, ApiClient.Day(Date, ["routes", vehicle, .. what]), report, default);

    public void SkipTo(int hour, int minute = 0) => _stage.Clock.SkipTo(Date.At(new LocalTime(hour, minute)).InUtc().ToInstant());

    public async Task<Tab> SignInAsync(Role role, string subject = null, bool phone = false, string language = "en")
    {
        var tab = await _stage.OpenAsync(phone, language, BehindGateway);
        await tab.SignInAsync(await Api.TokenAsync(Api.As(role, subject)));
        return tab;
    }

    public void Dispose() => Api.Dispose();

    // Unless a test asks for drawn times, every van leaves as the vault opens.
    private static JsonNode WithFixedTimes(string rules)
    {
        var given = JsonNode.Parse(rules);
        given["watchMinutes"] ??= 0;
        return given;
    }
}
