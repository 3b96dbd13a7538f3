using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using NodaTime.Text;

namespace Dispatch.WebConsole;

internal enum BlankKind
{
    Text,
    Place,
    Time,
    Date,
    Number,
    Code,
}

/// <summary>Tells the API's reasons in the reader's language, with names for ids. reasons.js does the same in the browser.</summary>
internal static partial class ReasonWords
{
    public static IReadOnlyDictionary<string, string> Persian { get; } =
        JsonSerializer.Deserialize<Dictionary<string, string>>(AssetRoutes.BytesOf("fa-reasons.json"))!;

    /// <param name="english">Shown as it is, if the reason is a person's own words or a later release's.</param>
    /// <param name="code">Null for what release 1.0 stored.</param>
    public static string Tell(this Words words, string english, string? code, ReasonArgs? args, Func<string, string> nameOf)
    {
        var reason = code is null ? StoredSentences.Recognise(english) : new Reason(code, args ?? [], english);
        var templates = words.IsPersian ? Persian : ReasonCatalogue.English;
        if (reason is null || !templates.TryGetValue(reason.Code, out string? template))
        {
            return words.Isolated(english);
        }

        template = Plural.Agree(template, name => KindOf(name) == BlankKind.Number && reason.Args.GetValueOrDefault(name) == "1");
        return Blank().Replace(template, blank =>
        {
            string name = blank.Groups[1].Value;
            return Fill(words, KindOf(name), reason.Args.GetValueOrDefault(name, ""), nameOf);
        });
    }

    /// <summary>An argument's name says how its value is shown.</summary>
    public static BlankKind KindOf(string name)
    {
        bool EndsIn(params string[] endings) => endings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
        return name switch
        {
            "site" or "from" or "to" => BlankKind.Place,
            "status" or "rule" => BlankKind.Code,
            _ when EndsIn("time") => BlankKind.Time,
            _ when EndsIn("date") => BlankKind.Date,
            _ when EndsIn("trip", "version", "position", "count", "minutes", "seconds", "metres", "path", "cost") => BlankKind.Number,
            _ => BlankKind.Text,
        };
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    public static partial Regex Blank();

    private static string Fill(Words words, BlankKind kind, string value, Func<string, string> nameOf) => kind switch
    {
        BlankKind.Place => words.Isolated(nameOf(value)),
        BlankKind.Time when ClockTime.TryParse(value, out var time) => words.Time(time),
        BlankKind.Date when LocalDatePattern.Iso.Parse(value) is { Success: true } date => words.Date(date.Value),
        BlankKind.Number => words.Digits(value),
        BlankKind.Code => words[value],
        _ => words.Isolated(value),
    };
}
