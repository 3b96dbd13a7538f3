using System.Text.Json;

namespace Dispatch.Sheets.Reading;

/// <summary>Looks into JSON of unknown shape: a value of the wrong kind simply has nothing in it.</summary>
internal static class JsonElements
{
    public static bool IsObject(this JsonElement value) => value.ValueKind == JsonValueKind.Object;

    public static bool IsList(this JsonElement value) => value.ValueKind == JsonValueKind.Array;

    public static IEnumerable<JsonProperty> Members(this JsonElement value) => value.IsObject() ? value.EnumerateObject() : [];

    public static IEnumerable<JsonElement> Items(this JsonElement value) => value.IsList() ? value.EnumerateArray() : [];

    public static JsonElement? Child(this JsonElement value, string name)
    {
        foreach (var member in value.Members())
        {
            if (member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return member.Value;
            }
        }

        return null;
    }

    /// <summary>As a cell would hold it.</summary>
    public static string Text(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.Undefined => "",
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => string.Join("; ", value.Items().Select(Text)),
        JsonValueKind.String => value.GetString()!,
        _ => value.GetRawText(),
    };
}
