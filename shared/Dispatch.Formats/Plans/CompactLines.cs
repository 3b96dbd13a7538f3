using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Domain;
using Dispatch.Formats.Json;

namespace Dispatch.Formats.Plans;

/// <summary>Writes each item of a long list on one line of its own. Indenting a lottery would make its file three times as large.</summary>
internal sealed class CompactLines<T> : JsonConverter<T>
{
    private static readonly JsonSerializerOptions OneLine = new(JsonOutput.Options) { WriteIndented = false };

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<T>(ref reader, DomainJson.Options)!;

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        string indent = new(' ', options.IndentSize * writer.CurrentDepth);
        writer.WriteRawValue($"\n{indent}{JsonSerializer.Serialize(value, OneLine)}", skipInputValidation: true);
    }
}
