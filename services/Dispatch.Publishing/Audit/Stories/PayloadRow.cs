using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;

namespace Dispatch.Publishing.Audit.Stories;

/// <summary>
/// Makes a row of an event's payload by the names of its fields, which are promised and mean the same in every event. So Intake's events
/// need no types here, and a new kind of event gets its row with no new code.
/// </summary>
internal static class PayloadRow
{
    private static readonly string[] AmountNames =
        ["deliver", "collect", "loaded", "delivered", "collected", "expected", "returned", "difference", "amount", "counted", "received",
            "handedOver", "ordered", "stated"];

    // Machinery, and what the story takes from the day's state instead.
    private static readonly string[] LeftOut =
        ["date", "withheldUntil", "planning", "brief", "workings", "times", "vault", "plan", "changed", "replaces", "replaced", "asOf",
            "startedAt", "overdueAt", "notBefore", "revealAt", "firstDeparture", "seconds", "stage", "number", "reasons", "rulesVersion",
            "earlier", "reopenings", "makesUpFor", "paths", "addedPaths", "maxSeconds",
            "at", "salt", "codeHash", "signature", "accepted", "due"];

    public static StoryRow Header(ChainedEvent stored) => new(stored.Service, stored.Version, stored.Type, stored.At, stored.Actor);

    /// <summary>Throws if the payload is no object, or a field has not the type that its name promises.</summary>
    public static StoryRow Of(ChainedEvent stored, JsonElement payload) => AddFields(Header(stored), payload);

    private static StoryRow AddFields(StoryRow row, JsonElement fields)
    {
        foreach (var field in fields.EnumerateObject().Where(field => !LeftOut.Contains(field.Name)))
        {
            row = AddField(row, field.Name, field.Value);
        }

        // PostgreSQL keeps fields in an order of its own.
        return row with { Amounts = [.. row.Amounts.OrderBy(amount => Array.FindIndex(AmountNames, name => Kebab(name) == amount.Name))] };
    }

    private static StoryRow AddField(StoryRow row, string name, JsonElement value) => (name, value.ValueKind) switch
    {
        (_, JsonValueKind.Null or JsonValueKind.False) => row,
        ("kind", JsonValueKind.String) => row with { About = value.GetString() },
        ("version", _) => row with { Version = value.GetInt32() },
        ("vehicle", _) => row with { Vehicle = value.GetString() },
        ("van", _) => AddVan(row, value),
        ("trip", _) => row with { Trip = value.GetInt32() },
        ("site", _) => row with { Site = value.GetString() },
        ("time", JsonValueKind.String) => row with { Reported = value.Deserialize<ClockTime>(DomainJson.Options) },
        ("failed", JsonValueKind.String) => row with { Reason = value.GetString(), Marks = [.. row.Marks, StoryMark.Failed] },
        ("reason" or "detail" or "text" or "dispute", JsonValueKind.String) => row with { Reason = value.GetString() },
        ("code", JsonValueKind.String) => row with { Code = value.GetString() },
        ("args", _) => row with { Args = value.Deserialize<ReasonArgs>(DomainJson.Options) },
        ("breaches", _) => row with { Waivers = ListOf<Waiver>(value) },
        ("demands", JsonValueKind.Array) => row with { Demands = [.. ListOf<Demand>(value).Where(demand => demand.Site is not null)] },
        ("priority" or "revision" or "unreportedStops", JsonValueKind.Number) when value.GetDecimal() == 0 => row,
        (_, JsonValueKind.Number) when AmountNames.Contains(name) =>
            row with { Amounts = [.. row.Amounts, new StoryAmount(Kebab(name), value.GetDecimal())] },
        (_, JsonValueKind.Object) => AddFields(row, value),
        (_, JsonValueKind.Array) => row.WithDetail(Kebab(name), value.EnumerateArray().Select(TextOf)),
        _ => row.WithDetail(Kebab(name), [TextOf(value)]),
    };

    private static StoryRow AddVan(StoryRow row, JsonElement van) => van.EnumerateObject()
        .Where(field => field.Name is "cashLimit" or "maxMinutes")
        .Aggregate(row with { Vehicle = van.GetProperty("id").GetString() }, (sofar, field) => AddField(sofar, field.Name, field.Value));

    public static StoryRow WithDetail(this StoryRow row, string name, IEnumerable<string> values) =>
        values.ToList() is { Count: > 0 } some ? row with { Details = [.. row.Details, new StoryDetail(name, some)] } : row;

    private static List<T> ListOf<T>(JsonElement array) => [.. array.Deserialize<T[]>(DomainJson.Options)!.OfType<T>()];

    // An item of a list is known by what it is about.
    private static string TextOf(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            if (value.TryGetProperty("lat", out var lat) && value.TryGetProperty("lon", out var lon))
            {
                return $"{lat} {lon}";
            }

            if (value.TryGetProperty("setting", out var setting))
            {
                string Part(string name) => value.TryGetProperty(name, out var part) ? part.ToString() : "";
                return $"{Part("of")} {setting}: {Part("from")} → {Part("to")}".Trim();
            }

            foreach (string name in (string[])["site", "demand", "vehicle", "seal", "date", "id"])
            {
                if (value.TryGetProperty(name, out var subject))
                {
                    return TextOf(subject);
                }
            }
        }

        return value.ValueKind == JsonValueKind.True ? "true" : ShortHash.Of(value.ToString());
    }

    private static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
