using System.Text.Json;
using Dispatch.Formats.Hours;
using Dispatch.Formats.Texts;
using Dispatch.Sheets.Imports;

namespace Dispatch.Sheets.Reading;

/// <summary>
/// Writes hours that JSON gives as objects, such as <c>[{"days": "Mo-Th", "hours": "10:00-18:00"}]</c> or <c>{"Mon": "9-5"}</c>, as text.
/// A field that is not understood becomes a remark in brackets, so that it is warned of.
/// </summary>
internal sealed class JsonHours
{
    private const int MostNamesKept = 1000;

    private static readonly string Adding = $" {HoursToken.SoftEnd.Text} ";

    private readonly Dictionary<string, bool> _namesHours = [];

    /// <returns>Null unless the field is named for hours and holds objects.</returns>
    public string? TextOf(JsonProperty field) =>
        (field.Value.IsObject() || field.Value.Items().Any(item => item.IsObject())) && NamesHours(field.Name) ? Text(field.Value) : null;

    private static string Text(JsonElement value)
    {
        if (value.IsObject())
        {
            return Rule(value);
        }

        if (!value.IsList())
        {
            return value.Text();
        }

        // Two entries for one day are its morning and its afternoon.
        bool namesDays = value.Items().Any(item => item.Members().Any(member => IsDaysField(member.Name) || IsDays(member.Name)));
        return string.Join(namesDays ? Adding : ", ", value.Items().Select(Text));
    }

    private static string Rule(JsonElement rule)
    {
        string days = "";
        string open = "";
        string close = "";
        bool isShut = false;
        var times = new List<string>();
        var others = new List<string>();
        foreach (var member in rule.Members())
        {
            var kind = member.Value.ValueKind;
            string text = Text(member.Value);
            string[] keys = Field.KeysOf(member.Name);
            if (IsDays(member.Name))
            {
                others.Add($"{member.Name} {(text.Length > 0 ? text : "off")}");
            }
            else if (kind is JsonValueKind.True or JsonValueKind.False && keys[0] is "closed" or "isclosed" or "open" or "isopen")
            {
                isShut |= keys[0].EndsWith("closed", StringComparison.Ordinal) == (kind == JsonValueKind.True);
            }
            else if (text.Length == 0 || kind == JsonValueKind.False || member.Name.StartsWith('@'))
            {
                continue;
            }
            else if (IsDaysField(member.Name) && days.Length == 0)
            {
                days = HoursColumns.Days(text.Replace("https://schema.org/", "").Replace("http://schema.org/", ""));
            }
            else if (Fields.Open.Rank(keys) is not null && open.Length == 0)
            {
                open = text;
            }
            else if (Fields.Close.Rank(keys) is not null && close.Length == 0)
            {
                close = text;
            }
            else if (Fields.Hours.Rank(keys) is not null || keys[0] is "time" or "times" or "periods")
            {
                times.Add(text);
            }
            else
            {
                others.Add(Fields.Break.Rank(keys) is null ? $"(? {Folding.Key(member.Name)})" : $"break {text}");
            }
        }

        times.AddRange(open.Length + close.Length > 0 ? [$"{open}-{close}"] : []);
        string own = $"{days} {(isShut ? "off" : string.Join(", ", times))}".Trim();
        return string.Join(Adding, others.Prepend(own).Where(part => part.Length > 0));
    }

    private static bool IsDaysField(string name) => Folding.Key(name) is "day" or "days" or "dayofweek" or "weekday" or "dayname" or "name";

    // "to" is Thursday in Finnish, but not here.
    private static bool IsDays(string name) => Folding.Plain(name) is not "to" and var plain && HoursLanguage.Others
        .Prepend(HoursLanguage.English)
        .Any(language => HoursTokens.Of(plain, language) is [{ NamesDays: true } or { Word: HoursWord.PublicHoliday }, ..]);

    private bool NamesHours(string name)
    {
        if (!_namesHours.TryGetValue(name, out bool names))
        {
            string[] keys = Field.KeysOf(name);
            names = Fields.Weekdays.Concat([Fields.Hours, Fields.Break]).Any(field => field.Rank(keys) is not null);
            if (_namesHours.Count < MostNamesKept)
            {
                _namesHours[name] = names;
            }
        }

        return names;
    }
}
