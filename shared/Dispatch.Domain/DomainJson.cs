using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Stored;
using Dispatch.Domain.Time;
using NodaTime;
using NodaTime.Text;

namespace Dispatch.Domain;

/// <summary>How demands, plans and history are spelled in JSON: the same in files, messages and HTTP.</summary>
internal static class DomainJson
{
    // Options that hold the very same converters share what they learn about each type, which is costly to work out.
    private static readonly JsonConverter[] Converters =
    [
        new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
        new TextConverter<ClockTime>(ClockTime.Parse, time => time.ToString()),
        new TextConverter<LocalDate>(text => LocalDatePattern.Iso.Parse(text).Value, LocalDatePattern.Iso.Format),
        new TextConverter<Instant>(
            text => OffsetDateTimePattern.ExtendedIso.Parse(text).Value.ToInstant(), InstantPattern.ExtendedIso.Format),
        new StoredAs<VehicleForm, Vehicle>(),
        new FeaturesConverter(),
    ];

    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        Array.ForEach(Converters, options.Converters.Add);
        return options;
    }

    /// <summary>An enum's value as users see it, such as <c>link-repeat</c>.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private sealed class FeaturesConverter : JsonConverter<Features>
    {
        public override Features Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            [.. JsonSerializer.Deserialize<string[]>(ref reader, options)!];

        public override void Write(Utf8JsonWriter writer, Features value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.ToArray(), options);
    }

    private sealed class TextConverter<T>(Func<string, T> parse, Func<T, string> format) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return parse(reader.GetString() ?? "");
            }
            catch (FormatException unreadable)
            {
                throw new JsonException(unreadable.Message, unreadable);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(format(value));
    }
}
