using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Domain.Days;
using Dispatch.Formats.Scenarios;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>A small scenario in UTC: the vault V opens at 08:00 and closes at 17:00, so the cut-off is at 07:00.</summary>
internal static class Town
{
    public static LocalDate Monday { get; } = new(2027, 1, 4);

    public static LocalDate Tuesday { get; } = Monday.PlusDays(1);

    public static Instant At(LocalDate date, int hour, int minute = 0) => date.At(new LocalTime(hour, minute)).InUtc().ToInstant();

    /// <summary>With one site, the second day has to repeat both its links, and so needs an approval.</summary>
    public static string Json(int sites, int days, int watchMinutes = 0) => JsonSerializer.Serialize(new
    {
        timeZone = "UTC",
        vault = new { id = "V", lat = 51.5, lon = 0.0, open = "08:00", close = "17:00" },
        sites = Enumerable.Range(1, sites).Select(site => new
        {
            id = $"B{site}",
            lat = 51.5 + (0.02 * Math.Sin(site * 2.4)),
            lon = 0.03 * Math.Cos(site * 1.7),
            open = "08:00",
            close = "16:00",
        }),
        vehicles = Enumerable.Range(1, 3).Select(van => new { id = $"van-{van}", cashLimit = 60_000 }),
        rules = new { watchMinutes },
        days = Enumerable.Range(0, days).Select(day => new
        {
            date = $"{Monday.PlusDays(day):uuuu-MM-dd}",
            demands = Enumerable.Range(1, sites)
                .Select(site => new { site = $"B{site}", deliver = 7000.25m + (site * 100), collect = day * 500 }),
        }),
    });

    public static Scenario Of(int sites, int days = 2, Action<JsonNode> edit = null)
    {
        var town = JsonNode.Parse(Json(sites, days));
        edit?.Invoke(town);
        return ScenarioFile.Parse(town.ToJsonString());
    }
}
