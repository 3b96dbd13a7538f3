using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Domain;

namespace Dispatch.WebConsole;

/// <summary>
/// Retells the API's alerts and reasons in the reader's language, with names for ids. They are stored as English text, so each sentence
/// is known by its wording; one that is not known stays as it is.
/// </summary>
internal static partial class ApiSentences
{
    public static IReadOnlyDictionary<string, string> Persian { get; } =
        JsonSerializer.Deserialize<Dictionary<string, string>>(AssetRoutes.BytesOf("fa-api.json"))!;

    private static readonly (string English, Regex Pattern)[] Known =
    [
        .. Persian.Keys.Select(english => (english, new Regex(
            $"^{Blank().Replace(Regex.Escape(english).Replace(@"\{", "{", StringComparison.Ordinal), "(?<$1>.+?)")}$"))),
    ];

    public static string Retell(this Words words, string text, Func<string, string> nameOf) =>
        string.Join(' ', Between().Split(text).Select(sentence =>
            Known.FirstOrDefault(known => known.Pattern.IsMatch(sentence)) is ({ } english, var pattern)
                ? Blank().Replace(words.IsPersian ? Persian[english] : english, blank =>
                    Fill(words, blank.Groups[1].Value, pattern.Match(sentence).Groups[blank.Groups[1].Value].Value, nameOf))
                : words.Filling(sentence)));

    private static string Fill(Words words, string blank, string said, Func<string, string> nameOf) => blank.TrimEnd('2') switch
    {
        "place" => said == "the vault" ? words["the vault"] : words.Filling(nameOf(said)),
        "time" when ClockTime.TryParse(said, out var time) => words.Time(time),
        "count" => words.Digits(said),
        "code" => words[said],
        _ => words.Filling(said),
    };

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Blank();

    [GeneratedRegex(@"(?<=\.) ")]
    private static partial Regex Between();
}
