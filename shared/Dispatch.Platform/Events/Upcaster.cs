using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Dispatch.Domain.Stored;

namespace Dispatch.Platform.Events;

/// <summary>Brings an event's payload to today's shape as it is read. What is stored stays as it is, because the chain covers it.</summary>
internal sealed class Upcaster<T>(Action<JsonObject> upcast) : JsonConverter<T>
{
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var payload = JsonNode.Parse(ref reader) as JsonObject ?? throw new JsonException("An event is a JSON object.");
        upcast(payload);
        return payload.Deserialize<T>(StoredJson.Options);
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, StoredJson.Options);
}
