using System.Text.Json;
using Dispatch.Formats.Texts;

namespace Dispatch.Formats.Json;

/// <summary>A parsed JSON value. Unlike the library's trees, it keeps repeated fields and can hold a matrix as one flat array.</summary>
internal sealed class JsonValue(JsonTokenType kind, string? text = null)
{
    public JsonTokenType Kind { get; } = kind;

    /// <summary>A string's content, or a number as it was written.</summary>
    public string? Text { get; } = text;

    /// <summary>Its field's name, if it is in an object.</summary>
    public string? Name { get; set; }

    public List<JsonValue> Children => field ??= [];

    public MatrixCells? Matrix { get; init; }

    /// <summary>For an object that is being read field by field: the names asked for so far.</summary>
    public List<string>? Asked { get; set; }

    public string KindName => Kind switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "a list",
        JsonTokenType.String => "text",
        JsonTokenType.Number => "a number",
        JsonTokenType.True => "true",
        JsonTokenType.False => "false",
        _ => "null",
    };

    public override string ToString() => Kind switch
    {
        JsonTokenType.String => Quote.Of(Text!),
        JsonTokenType.Number => Quote.Shorten(Text!),
        _ => KindName,
    };
}
