using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain.Networks;

namespace Dispatch.SystemTests;

/// <summary>A day's figures from the JSON of its events alone. It shares no code with the reports.</summary>
internal sealed class EventSums(IEnumerable<ChainedEvent> history, string date)
{
    private readonly ILookup<string, JsonElement> _events = history
        .Where(stored => stored.Payload is { } payload && payload.TryGetProperty("date", out var day) && day.GetString() == date)
        .ToLookup(stored => stored.Type, stored => stored.Payload.Value);

    public JsonElement Plan => _events["change-proposed"].Concat(_events["plan-published"]).MaxBy(Version).GetProperty("plan");

    public IEnumerable<JsonElement> Orders => _events["day-received"].Last().GetProperty("demands").EnumerateArray()
        .Concat(_events["emergency-posted"].Select(post => post.GetProperty("job").GetProperty("demand")));

    /// <summary>The one that stands for each departure, stop and return.</summary>
    public IEnumerable<(string Vehicle, int Trip, JsonElement Report)> Reports => _events["crew-reported"]
        .Concat(_events["report-corrected"])
        .Select(said => (Vehicle: Text(said, "vehicle"), Trip: said.GetProperty("trip").GetInt32(), Report: said.GetProperty("report")))
        .GroupBy(said => (said.Vehicle, said.Trip, Text(said.Report, "kind"), Text(said.Report, "site")))
        .Select(same => same.MaxBy(said => said.Report.GetProperty("revision").GetInt32()));

    public IEnumerable<JsonElement> Stops => Reports.Select(said => said.Report).Where(report => Text(report, "kind") == "stop");

    public int BrokenRules => _events["rules-broken"].GroupBy(found => (Text(found, "vehicle"), found.GetProperty("trip").GetInt32()))
        .Sum(trip => trip.Last().GetProperty("breaches").GetArrayLength());

    public static string Text(JsonElement of, string name) => of.TryGetProperty(name, out var value) ? value.GetString() : null;

    public static decimal Amount(JsonElement of, string name) => of.TryGetProperty(name, out var value) ? value.GetDecimal() : 0;

    public decimal Moved(string site, string way) => Stops.Where(stop => Text(stop, "site") == site).Sum(stop => Amount(stop, way));

    /// <summary>For a van whose crew reported everything.</summary>
    public (decimal Kilometres, decimal Hours, decimal PeakCash) DutyOf(string vehicle, Network network)
    {
        var reports = Reports.Where(said => said.Vehicle == vehicle).OrderBy(said => said.Trip).ThenBy(said => TimeOf(said.Report))
            .Select(said => said.Report).ToList();
        int[] places = [.. reports.Select(report => network.PlaceOf(Text(report, "site") ?? network.Vault.Id).Value)];
        decimal cash = 0;
        decimal peak = 0;
        foreach (var report in reports)
        {
            cash = Text(report, "kind") == "departure" ? Amount(report, "loaded") : cash;
            cash += Amount(report, "collected") - Amount(report, "delivered");
            peak = Math.Max(peak, cash);
        }

        int metres = places.Zip(places.Skip(1)).Sum(leg => network.Travel.Metres(leg.First, leg.Second));
        return (metres / 1000m, decimal.Round((decimal)(TimeOf(reports[^1]) - TimeOf(reports[0])).TotalSeconds / 3600, 3), peak);
    }

    private static int Version(JsonElement happened) => happened.GetProperty("version").GetInt32();

    private static TimeSpan TimeOf(JsonElement report) =>
        TimeSpan.Parse(Text(report, "time"), System.Globalization.CultureInfo.InvariantCulture);
}
