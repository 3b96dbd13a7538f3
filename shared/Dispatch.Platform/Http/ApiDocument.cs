using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Dispatch.Api;
using Dispatch.Domain.Stored;
using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using NodaTime;

namespace Dispatch.Platform.Http;

/// <summary>Completes <c>/openapi/v1.json</c> with what the framework cannot infer, so that a client can be generated from it.</summary>
internal static partial class ApiDocument
{
    private const string Bearer = "bearer";

    public static void Describe(OpenApiOptions options)
    {
        // The version that most generators read.
        options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0;
        options.CreateSchemaReferenceId = type =>
            TextFormat(type.Type) is not null || type.Type == typeof(System.Text.Json.JsonElement?)
                ? null
                : PromisedName(type.Type) ?? OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddSchemaTransformer((schema, context, _) =>
        {
            DescribeValue(schema, context.JsonTypeInfo.Type);
            DescribeParts(schema, context.JsonTypeInfo);
            return Task.CompletedTask;
        });
        options.AddOperationTransformer(DescribeOperationAsync);
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info =
                new OpenApiInfo { Title = "Dispatch", Version = "1", Description = "Times of day are the vault's local clock." };
            document.AddComponent(
                Bearer, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Bearer, BearerFormat = "JWT" });
            UnwrapOptionalReferences(document);
            return Task.CompletedTask;
        });
    }

    // The domain cannot name its own types in the API's terms.
    private static string? PromisedName(Type type) =>
        type == typeof(VehicleForm) ? "Vehicle" : type.GetCustomAttribute<SchemaNameAttribute>()?.Name;

    // "One of null and X" makes generators invent a union type, where an optional X says all that is needed.
    private static void UnwrapOptionalReferences(OpenApiDocument document)
    {
        foreach (var fields in document.Components?.Schemas?.Values.Select(schema => schema.Properties) ?? [])
        {
            foreach (var (name, field) in fields?.ToList() ?? [])
            {
                fields![name] = field.OneOf is [_, OpenApiSchemaReference reference] ? reference : field;
            }
        }
    }

    private static void DescribeValue(OpenApiSchema schema, Type type)
    {
        var value = Nullable.GetUnderlyingType(type) ?? type;
        if (TextFormat(value) is { } format)
        {
            schema.Type = JsonSchemaType.String;
            schema.Format = format;
        }
        else if (value.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = schema.Enum?.Where(choice => choice is not null).ToList();
        }
        else if (value == typeof(decimal))
        {
            schema.Format = "decimal";
        }
    }

    private static void DescribeParts(OpenApiSchema schema, JsonTypeInfo type)
    {
        // A field with no value is left out of an answer.
        schema.Required?.ExceptWith(type.Properties.Where(field => field.IsGetNullable).Select(field => field.Name));
        if (type is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } element } && TextFormat(element) is { } format)
        {
            schema.Items = new OpenApiSchema { Type = JsonSchemaType.String, Format = format };
        }

        if (type.Type.IsAssignableTo(typeof(Microsoft.AspNetCore.Mvc.ProblemDetails)))
        {
            schema.Properties?.TryAdd("code", new OpenApiSchema { Type = JsonSchemaType.String });
            schema.Properties?.TryAdd("reasons", new OpenApiSchema { Type = JsonSchemaType.Array, Items = ReasonSchema() });
        }
    }

    private static OpenApiSchema ReasonSchema() => new()
    {
        Type = JsonSchemaType.Object,
        Properties = new Dictionary<string, IOpenApiSchema>
        {
            ["code"] = new OpenApiSchema { Type = JsonSchemaType.String },
            ["args"] = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                AdditionalProperties = new OpenApiSchema { Type = JsonSchemaType.String },
            },
            ["text"] = new OpenApiSchema { Type = JsonSchemaType.String },
        },
    };

    private static string? TextFormat(Type type) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        var value when value == typeof(Instant) => "date-time",
        var value when value == typeof(LocalDate) => "date",

        // Not the standard's "time", which has an offset and stops at midnight.
        var value when value == typeof(Dispatch.Domain.Time.ClockTime) => "clock-time",
        _ => null,
    };

    private static Task DescribeOperationAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var inPath = PathParameter().Matches(context.Description.RelativePath!).Select(match => new OpenApiParameter
        {
            Name = match.Groups[1].Value,
            In = ParameterLocation.Path,
            Required = true,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = match.Groups[1].Value == "date" ? "date" : null },
        });
        operation.Parameters = [.. inPath, .. (operation.Parameters ?? []).Where(parameter => parameter.In != ParameterLocation.Path)];

        if (metadata.OfType<AllowedRoles>().FirstOrDefault() is { } allowed)
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(Bearer, context.Document)] = [] }];
            operation.AddExtension(
                "x-roles", new JsonNodeExtension(new JsonArray([.. allowed.Roles.Select(role => (JsonNode)role.Name())])));
        }

        operation.RequestBody?.Content?.Remove(RequestBody.AnyContent);
        if (metadata.OfType<IAcceptsMetadata>().Any(accepts => accepts.RequestType == typeof(Stream)))
        {
            DescribeFile(operation.RequestBody!.Content!);
        }

        return Task.CompletedTask;
    }

    // NSwag sends a file's bytes only if each content type says "binary" in place. It would write a bare reference as a JSON object.
    private static void DescribeFile(IDictionary<string, OpenApiMediaType> content)
    {
        var json = content["application/json"];
        json.Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary", AllOf = [json.Schema!] };
        content["application/octet-stream"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } };
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex PathParameter();
}
