using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>Tells a history in lines for people: one for each event, then where each day stands after them.</summary>
internal sealed class HistoryStory
{
    private const int HashLength = 64;

    private readonly SortedDictionary<LocalDate, DayState> _days = [];

    /// <param name="now">Decides what is still withheld.</param>
    public string Tell(ChainedEvent stored, Instant now)
    {
        object? happened = PublishingEvents.Schema.Open(stored);
        if (happened is IDayEvent ofDay)
        {
            _days[ofDay.Date] = DayState.Fold(_days.GetValueOrDefault(ofDay.Date), ofDay);
        }

        string head = $"{stored.At}  {$"{stored.Service} {stored.Version}",-16} {stored.Type,-18} {stored.Actor,-22} ";
        if (stored.ShownAt(now).Payload is not { } payload)
        {
            return head + $"withheld until {stored.WithheldUntil}";
        }

        var routes = (happened as RoutesPublished)?.Plan.Routes ?? (happened as ChangeProposed)?.Changed.Select(trip => trip.ToRoute())
            ?? [];
        return string.Join('\n', routes.Select(Told).Concat(OperationsStory.Details(happened)).Prepend(head + Brief(payload)));
    }

    public IEnumerable<string> Ending() => _days.Values.Select(day =>
        $"{day.Date:uuuu-MM-dd}: {DomainJson.NameOf(day.Status)}, {day.Closed.Demands.Count} demands"
        + (day.Version > 0 ? $", version {day.Version}" : ""));

    private static string Told(Route route)
    {
        var stops = route.Stops.Select(stop => $"{stop.Site} {stop.Start}");
        string trip = route.Trip is { } number ? $", trip {number}" : "";
        return route.Stops.Count == 0
            ? $"    {route.Vehicle}{trip}: no stops"
            : $"    {route.Vehicle}{trip}: out {route.Depart}, {string.Join(", ", stops)}, back {route.Return}";
    }

    private static string Brief(JsonProperty field) =>
        field.Value.ValueKind == JsonValueKind.Object ? $"{field.Name}=({Brief(field.Value)})" : $"{field.Name}={Brief(field.Value)}";

    // Lists become their lengths and hashes their first digits. Control characters in users' text must not forge a line.
    private static string Brief(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => string.Join(' ', value.EnumerateObject()
            .Where(field => field.Name is not ("withheldUntil" or "hours" or "times"))
            .OrderBy(field => field.Name != "date").Select(Brief)),
        JsonValueKind.Array => $"[{value.GetArrayLength()}]",
        JsonValueKind.String when value.GetString() is { Length: HashLength } hash && hash.All(char.IsAsciiHexDigitLower) => hash[..12],
        _ => string.Concat(value.ToString().Select(letter => char.IsControl(letter) ? ' ' : letter)),
    };
}
