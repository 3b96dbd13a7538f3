using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Dispatch.Platform.Events;

/// <summary>
/// One spelling for a JSON value. PostgreSQL's jsonb reorders keys and rewrites numbers, so the chain hashes this form of the stored
/// value: it depends on no .NET type and no serializer's habits. Changing it would break every existing chain.
/// </summary>
internal static class CanonicalJson
{
    public static byte[] Of(JsonElement value) => Encoding.UTF8.GetBytes(Append(new StringBuilder(), value).ToString());

    private static StringBuilder Append(StringBuilder text, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => AppendAll(text.Append('{'), value.EnumerateObject().OrderBy(field => field.Name, StringComparer.Ordinal),
            field => Append(AppendString(text, field.Name).Append(':'), field.Value)).Append('}'),
        JsonValueKind.Array => AppendAll(text.Append('['), value.EnumerateArray(), item => Append(text, item)).Append(']'),
        JsonValueKind.String => AppendString(text, value.GetString()!),
        JsonValueKind.Number => text.Append(Number(value.GetRawText())),
        _ => text.Append(value.GetRawText()),
    };

    private static StringBuilder AppendAll<T>(StringBuilder text, IEnumerable<T> items, Action<T> append)
    {
        string separator = "";
        foreach (var item in items)
        {
            text.Append(separator);
            append(item);
            separator = ",";
        }

        return text;
    }

    private static StringBuilder AppendString(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (char letter in value)
        {
            _ = letter is < ' ' or '"' or '\\' ? text.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}") : text.Append(letter);
        }

        return text.Append('"');
    }

    // Significant digits and a power of ten: 1500, 1500.00 and 1.5E+3 are all 15e2.
    private static string Number(string raw)
    {
        string[] parts = raw.TrimStart('-').Split('e', 'E');
        string[] halves = parts[0].Split('.');
        string all = string.Concat(halves).TrimStart('0');
        string digits = all.TrimEnd('0');
        int power = (parts is [_, var exponent] ? int.Parse(exponent, CultureInfo.InvariantCulture) : 0)
            - (halves is [_, var fraction] ? fraction.Length : 0) + all.Length - digits.Length;
        string sign = raw[0] == '-' ? "-" : "";
        return digits.Length == 0 ? "0" : string.Create(CultureInfo.InvariantCulture, $"{sign}{digits}e{power}");
    }
}
