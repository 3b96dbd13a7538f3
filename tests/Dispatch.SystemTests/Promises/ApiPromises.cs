using System.Text.Json.Nodes;

namespace Dispatch.SystemTests;

/// <summary>Spells out an OpenAPI document as promises.</summary>
internal sealed class ApiPromises(JsonNode document)
{
    private readonly SchemaPromises _schemas = new(document);

    public IEnumerable<Promise> All() =>
        from path in document["paths"].AsObject()
        from method in path.Value.AsObject()
        from promise in Of($"{method.Key.ToUpperInvariant()} {path.Key}", method.Value)
        select promise;

    private IEnumerable<Promise> Of(string route, JsonNode operation) =>
    [
        new(route, $"is named {operation["operationId"]}"),
        .. (operation["x-roles"]?.AsArray() ?? []).Select(role => new Promise(route, $"is open to {role}")),
        .. (operation["parameters"]?.AsArray() ?? []).SelectMany(parameter => Parameter(route, parameter)),
        .. Demand(route, operation["requestBody"], "a body"),
        .. Content($"{route} takes", operation["requestBody"], Way.In),
        .. operation["responses"].AsObject().SelectMany(answer =>
            Content($"{route} {answer.Key}", answer.Value, Way.Out).DefaultIfEmpty(new(route, $"answers {answer.Key}"))),
    ];

    private static Promise[] Demand(string route, JsonNode part, string name) =>
        (bool?)part?["required"] is true ? [new(route, $"requires {name}")] : [];

    // The route's template names its own parameters.
    private IEnumerable<Promise> Parameter(string route, JsonNode parameter) => (string)parameter["in"] == "path" ? [] :
    [
        .. Demand(route, parameter, $"{parameter["name"]}"),
        .. _schemas.Of($"{route} {parameter["in"]} {parameter["name"]}", parameter["schema"], Way.In),
    ];

    private IEnumerable<Promise> Content(string subject, JsonNode holder, Way way) => (holder?["content"]?.AsObject() ?? [])
        .SelectMany(form => _schemas.Of($"{subject} {form.Key}", form.Value["schema"] ?? new JsonObject(), way));
}
