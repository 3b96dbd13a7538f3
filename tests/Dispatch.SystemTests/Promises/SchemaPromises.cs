using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Dispatch.Domain.Stored;

namespace Dispatch.SystemTests;

/// <summary>Whether Dispatch reads a value or writes it. A required field is a demand on the way in, and an offer on the way out.</summary>
[Flags]
internal enum Way
{
    In = 1,
    Out = 2,
}

/// <summary>Spells out the JSON Schemas of one document as promises.</summary>
internal sealed class SchemaPromises(JsonNode document)
{
    private static readonly string[] Limits =
        ["minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum", "minLength", "maxLength", "minItems", "maxItems", "pattern"];

    private static readonly string[] Parts = ["items", "additionalProperties"], Unions = ["oneOf", "anyOf", "allOf"];

    private static readonly JsonSerializerOptions Json = new(StoredJson.Options) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    private readonly HashSet<string> _told = [];

    /// <summary>A type as events and messages spell it.</summary>
    public static IEnumerable<Promise> Of(string subject, Type type, Way way)
    {
        var schema = SchemaOf(type);
        return new SchemaPromises(schema).Of(subject, schema, way);
    }

    public IEnumerable<Promise> Of(string subject, JsonNode node, Way way) => node switch
    {
        JsonObject schema when schema["$ref"] is { } reference => Referred(subject, (string)reference, way),
        JsonObject schema =>
        [
            .. Facts(schema, way).Select(fact => new Promise(subject, fact)),
            .. (schema["properties"]?.AsObject() ?? []).SelectMany(field => Of($"{subject}.{field.Key}", field.Value, way)),
            .. Parts.SelectMany(part => Of($"{subject}[]", schema[part], way)),
            .. Unions.SelectMany(union => Each(schema[union])).SelectMany(choice => Of(subject, choice, way)),
        ],
        _ => [],
    };

    private static JsonNode SchemaOf(Type type) =>
        Json.GetJsonSchemaAsNode(type, new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Complete });

    private static JsonNode StoredSchemaOf(JsonConverter converter) =>
        converter.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(StoredAs<,>)
            ? SchemaOf(type.GenericTypeArguments[0])
            : null;

    // The exporter knows neither what our own converters write, nor that a null is left out.
    private static JsonNode Complete(JsonSchemaExporterContext context, JsonNode node)
    {
        if (StoredSchemaOf(context.PropertyInfo?.CustomConverter ?? context.TypeInfo.Converter) is { } form)
        {
            form["type"] = context.PropertyInfo?.IsGetNullable is true ? new JsonArray("object", "null") : "object";
            return form;
        }

        if (context.TypeInfo is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } item }
            && StoredSchemaOf(Json.GetConverter(item)) is { } items)
        {
            node.AsObject().Remove("$ref");
            node["type"] ??= "array";
            node["items"] = items;
        }

        if (node is not JsonObject)
        {
            return new JsonObject { ["format"] = (Nullable.GetUnderlyingType(context.TypeInfo.Type) ?? context.TypeInfo.Type).Name };
        }

        node["required"]?.AsArray()
            .RemoveAll(name => context.TypeInfo.Properties.Any(field => field.Name == (string)name && field.IsGetNullable));
        return node;
    }

    private static JsonNode[] Each(JsonNode node) => node is JsonArray list ? [.. list] : node is null ? [] : [node];

    private static IEnumerable<string> Facts(JsonObject schema, Way way)
    {
        string[] types = [.. Each(schema["type"]).Select(type => $"{type}")];
        var kind = types.Except(["null"]).Concat(Each(schema["format"]).Select(format => $"{format}"));
        bool nullable = types.Contains("null") || (bool?)schema["nullable"] is true;
        var (reads, writes) = (way.HasFlag(Way.In), way.HasFlag(Way.Out));
        return
        [
            $"is {string.Join(' ', kind.DefaultIfEmpty("a value"))}",
            .. Each(schema["enum"] ?? schema["const"]).OfType<JsonNode>().Select(choice => $"may be {choice}"),
            .. Each(schema["required"]).Where(_ => reads).Select(field => $"requires {field}"),
            .. Each(schema["required"]).Where(_ => writes).Select(field => $"always has {field}"),
            .. Limits.Where(limit => reads && schema[limit] is not null).Select(limit => $"requires {limit} {schema[limit]}"),
            .. nullable && reads ? ["may be null"] : Array.Empty<string>(),
        ];
    }

    // A generated client takes its classes' names from the components, so those are promised too.
    private IEnumerable<Promise> Referred(string subject, string reference, Way way)
    {
        string[] path = reference.Split('/');
        var target = path.Skip(1).Aggregate(document, (node, step) => node[step]);
        if (path is not [_, "components", _, var name])
        {
            return Of(subject, target, way);
        }

        string component = $"{(way == Way.In ? "request" : "answer")} {name}";
        return [new(subject, $"is {name}"), .. _told.Add(component) ? Of(component, target, way) : []];
    }
}
