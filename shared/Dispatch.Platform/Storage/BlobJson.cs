using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Domain.Stored;

namespace Dispatch.Platform.Storage;

/// <summary>
/// A blob's value as <c>{"format": 1, "value": …}</c>, so that its hash covers its version. Networks have their own form.
/// </summary>
internal static class BlobJson
{
    private const int Format = 1;

    public static byte[] BytesOf<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(new Envelope<T>(Format, value), StoredJson.Options);

    public static T Read<T>(byte[] content)
    {
        // The version comes first, because a later shape may not parse at all.
        var start = new Utf8JsonReader(content);
        int format = start.Read() && start.Read() && start.Read() && start.TokenType == JsonTokenType.Number
            ? start.GetInt32()
            : throw new InvalidDataException($"The stored {typeof(T).Name} does not start with its format.");
        NewerFormatException.ThrowIfAbove(format, Format, $"The stored {typeof(T).Name}");
        return JsonSerializer.Deserialize<Envelope<T>>(content, StoredJson.Options)!.Value;
    }

    private sealed record Envelope<T>(int Format, T Value);
}
