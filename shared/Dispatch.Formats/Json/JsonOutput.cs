using System.Text.Encodings.Web;
using System.Text.Json;
using Dispatch.Domain;

namespace Dispatch.Formats.Json;

/// <summary>How files are laid out: indented, with Persian and accented names left readable. Not for JSON inside a web page.</summary>
internal static class JsonOutput
{
    public static JsonSerializerOptions Options { get; } =
        DomainJson.Configure(new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    internal static Utf8JsonWriter Writer(Stream stream) =>
        new(stream, new() { Indented = true, NewLine = "\n", Encoder = Options.Encoder });
}
